// The messages between a page or program and its model's worker.
import type { ErrorData } from '../error.js';
import type { Progress } from '../types.js';

/** What the two sides need of a Worker or a MessagePort, in a browser or in Node. */
export interface Port<Out, In> {
  post(message: Out, transfer?: ArrayBuffer[]): void;
  listen(onMessage: (message: In) => void): void;
}

export interface WorkerPort extends Port<Request, Reply> {
  /** The worker could not start, or has died. */
  onFailure(handler: (cause: unknown) => void): void;
  /** Whether the worker is to keep a Node process alive. */
  hold(isBusy: boolean): void;
  terminate(): void;
}

/** A source that cannot be posted is pulled from the other side a chunk at a time. */
export type PostedSource = Uint8Array | Blob | { size: number };

export type Request =
  | { kind: 'open'; call: number; module: WebAssembly.Module; source: PostedSource; entry: string | undefined }
  | { kind: 'chunk'; chunk: Uint8Array | undefined }
  | { kind: 'model'; call: number; method: string; args: unknown[]; withProgress: boolean }
  | { kind: 'session'; call: number; method: SessionMethod; argument: unknown };

/** These give data in its flat form, which is cheaper to post and safe at any depth. */
export type SessionMethod = 'hierarchy' | 'startGeometry' | 'nextBatch' | 'endGeometry';

export type Reply =
  | { kind: 'result'; call: number; value: unknown }
  | { kind: 'error'; call: number; error: ErrorData }
  | { kind: 'progress'; call: number; progress: Progress }
  | { kind: 'pull' };

export interface Opened {
  schema: string;
  entityCount: number;
  methods: string[];
}

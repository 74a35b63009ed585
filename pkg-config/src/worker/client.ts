// The caller's side of a model in a worker.
import { coreClassificationOptions, nest } from '../classification.js';
import {
  type IfcError,
  errorFrom,
  abortable,
  closedError,
  invalidArgument,
  messageOf,
  throwIfAborted,
} from '../error.js';
import type { Hierarchy } from '../generated.js';
import { type CoreGeometryOptions, type PackedBatch, Unpacker, coreGeometryOptions } from '../geometry.js';
import { DISPOSE } from '../local-model.js';
import type { AsyncModel } from '../model.js';
import { type Chunks, asBytes, read } from '../source.js';
import type * as Own from '../types.js';
import type { Opened, PostedSource, Reply, Request, SessionMethod, WorkerPort } from './protocol.js';

type Call = Request extends infer Each ? (Each extends { call: number } ? Omit<Each, 'call'> : never) : never;

interface Pending extends Own.ProgressOptions {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

class Connection {
  readonly #port: WorkerPort;
  readonly #pending = new Map<number, Pending>();
  #calls = 0;
  #failure?: IfcError;
  /** The source that the worker pulls from, if it could not be posted. */
  chunks?: Chunks;

  constructor(port: WorkerPort) {
    this.#port = port;
    port.listen((reply) => this.#receive(reply));
    port.onFailure((cause) => {
      const message = `The worker could not start, or has stopped: ${messageOf(cause)}`;
      this.end(errorFrom({ code: 'load-failed', message }, { cause }));
    });
  }

  send<T>(request: Call, onProgress?: Pending['onProgress'], transfer?: ArrayBuffer[]): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      const call = ++this.#calls;
      try {
        this.#port.post({ ...request, call }, transfer);
      } catch (cause) {
        throw invalidArgument(`An argument cannot be sent to the worker: ${messageOf(cause)}`);
      }
      this.#pending.set(call, { resolve, reject, onProgress });
      this.#port.hold(true);
    });
  }

  session<T>(method: SessionMethod, argument: unknown): Promise<T> {
    return this.send({ kind: 'session', method, argument });
  }

  /** Ending the worker frees all that it held, and stops whatever it is doing. */
  end(error: IfcError): void {
    this.#failure ??= error;
    this.#port.terminate();
    this.chunks?.cancel();
    for (const call of this.#pending.values()) call.reject(this.#failure);
    this.#pending.clear();
  }

  #receive(reply: Reply): void {
    if (reply.kind === 'pull') return void this.#feed().catch((error: unknown) => this.end(error as IfcError));
    const pending = this.#pending.get(reply.call);
    if (reply.kind === 'progress') return pending?.onProgress?.(reply.progress);
    this.#pending.delete(reply.call);
    this.#port.hold(this.#pending.size > 0);
    if (reply.kind === 'result') pending?.resolve(reply.value);
    else pending?.reject(errorFrom(reply.error));
  }

  async #feed(): Promise<void> {
    // A chunk may be a view on a buffer that its stream uses again, so it is a copy that is handed over.
    const chunk = (await this.chunks?.next())?.slice();
    this.#port.post({ kind: 'chunk', chunk }, chunk ? [chunk.buffer] : []);
  }
}

/** Sets and generators cannot be posted as they are meant; lists can. */
function postable(argument: unknown): unknown {
  const isIterable = typeof argument === 'object' && argument !== null && Symbol.iterator in argument;
  return isIterable && !Array.isArray(argument) && !ArrayBuffer.isView(argument)
    ? Array.from(argument as Iterable<unknown>)
    : argument;
}

async function forward(connection: Connection, method: string, args: unknown[]): Promise<unknown> {
  const { onProgress, ...options } = (
    args.length > 1 && args.at(-1) instanceof Object ? args.at(-1) : {}
  ) as Own.ProgressOptions;
  const sent = onProgress ? [...args.slice(0, -1), options] : args;
  return connection.send(
    { kind: 'model', method, args: sent.map(postable), withProgress: onProgress !== undefined },
    onProgress,
  );
}

async function* batches(
  connection: Connection,
  options: CoreGeometryOptions,
  signal?: AbortSignal,
): AsyncGenerator<Own.GeometryBatch> {
  throwIfAborted(signal);
  const unpacker = new Unpacker();
  const { run } = unpacker;
  const started = connection.session('startGeometry', { ...options, run });
  const request = (): Promise<PackedBatch | undefined> => {
    const batch = connection.session<PackedBatch | undefined>('nextBatch', run);
    // A batch that was asked for ahead may never be awaited.
    batch.catch(() => undefined);
    return batch;
  };
  try {
    // The worker makes the next batch while the caller uses this one.
    for (let next = request(); ;) {
      const [, packed] = await abortable(Promise.all([started, next]), signal);
      if (!packed) return;
      next = request();
      yield unpacker.unpack(packed);
    }
  } finally {
    connection.session('endGeometry', run).catch(() => undefined);
  }
}

function posted(
  source: Own.Source,
  connection: Connection,
  transfer: boolean,
  canPostBlobs: boolean,
): [PostedSource, ArrayBuffer[]] {
  const bytes = asBytes(source);
  if (bytes) {
    const isWhole = bytes.buffer instanceof ArrayBuffer && bytes.byteLength === bytes.buffer.byteLength;
    const own = transfer && isWhole ? bytes : bytes.slice();
    return [own, [own.buffer as ArrayBuffer]];
  }
  if (canPostBlobs && source instanceof Blob) return [source, []];
  const chunks = read(source);
  if (chunks instanceof Uint8Array) return [chunks, []];
  connection.chunks = chunks;
  return [{ size: chunks.size }, []];
}

export interface WorkerPlatform {
  startWorker(): WorkerPort;
  /** Node cannot post a Blob that is backed by a file. */
  canPostBlobs: boolean;
}

export async function openRemotely(
  platform: WorkerPlatform,
  module: Promise<WebAssembly.Module>,
  source: Own.Source,
  options: Own.WorkerOptions,
): Promise<AsyncModel> {
  const { signal, onProgress, entry, transfer = false } = options;
  const connection = new Connection(platform.startWorker());
  const close = (): void => connection.end(closedError());
  let opened: Opened;
  try {
    const request = { kind: 'open', module: await abortable(module, signal), entry } as const;
    const [own, buffers] = posted(source, connection, transfer, platform.canPostBlobs);
    opened = await abortable(connection.send<Opened>({ ...request, source: own }, onProgress, buffers), signal);
  } catch (error) {
    close();
    throw error;
  }
  const special: Pick<AsyncModel, 'schema' | 'entityCount' | 'classifications' | 'geometry' | 'close'> = {
    schema: opened.schema,
    entityCount: opened.entityCount,
    classifications: async (choices = {}) =>
      nest(await connection.session<Hierarchy>('hierarchy', coreClassificationOptions(choices))),
    geometry(choices = {}) {
      const settings = coreGeometryOptions(choices);
      return { [Symbol.asyncIterator]: () => batches(connection, settings, choices.signal) };
    },
    close: () => Promise.resolve(close()),
  };
  const forwarded = opened.methods.map((method) => [method, (...args: unknown[]) => forward(connection, method, args)]);
  return { ...Object.fromEntries(forwarded), ...special, [DISPOSE]: close } as AsyncModel;
}

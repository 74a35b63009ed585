// The compiled module, and the wasm instances made of it. Each model has an instance to itself: wasm memory never
// shrinks, so dropping the instance is what gives it back, and a trap in one harms no other.
import { type Core, instantiate } from '../../target/glue/factory.js';
import { type ErrorData, IfcError, errorFrom, messageOf } from './error.js';
import type { WasmSource } from './types.js';

/** Fresh memory is slower to touch than used memory, so one instance, unless it is huge, waits a moment for the next model. */
const IDLE_MILLISECONDS = 5000;
const IDLE_BYTES = 512e6;

export type ReadWasm = (location?: string | URL) => Promise<Response | BufferSource>;

async function compile(source: WasmSource | undefined, read: ReadWasm): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  const found =
    source === undefined || typeof source === 'string' || source instanceof URL ? await read(source) : source;
  if (ArrayBuffer.isView(found) || found instanceof ArrayBuffer) return WebAssembly.compile(found);
  if (!found.ok) throw new Error(`${found.url} answered ${found.status}`);
  const isLabelled = found.headers.get('Content-Type') === 'application/wasm';
  return isLabelled ? WebAssembly.compileStreaming(found) : WebAssembly.compile(await found.arrayBuffer());
}

export class Engine {
  readonly #read: ReadWasm;
  #module?: Promise<WebAssembly.Module>;
  #idle?: Core;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(read: ReadWasm) {
    this.#read = read;
  }

  /** Compiles on first use, or again from `source`. A failure is not remembered, so the next call tries anew. */
  module(source?: WasmSource): Promise<WebAssembly.Module> {
    if (this.#module && source === undefined) return this.#module;
    this.#idle = undefined;
    return (this.#module = compile(source, this.#read).catch((cause: unknown) => {
      this.#module = undefined;
      const message = `ifcscope's wasm could not be loaded: ${messageOf(cause)}. Pass its location to init().`;
      throw errorFrom({ code: 'load-failed', message }, { cause });
    }));
  }

  async acquire(): Promise<Instance> {
    const idle = this.#idle;
    this.#idle = undefined;
    const module = await this.module();
    const core: Core =
      idle ?? (await instantiate(module).catch((cause: unknown): Promise<Core> => Promise.reject(trapError(cause))));
    return new Instance(core, () => this.#keep(core));
  }

  #keep(core: Core): void {
    if (core.memory.buffer.byteLength > IDLE_BYTES) return;
    this.#idle = core;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#idle = undefined), IDLE_MILLISECONDS);
    // In Node the timer must not keep the process alive.
    (this.#timer as { unref?: () => void }).unref?.();
  }
}

/** A failed allocation traps without a panic; so does an instance that cannot be given its first memory. */
function trapError(cause: unknown, panic?: string): IfcError {
  if (
    panic === undefined &&
    /unreachable|memory|allocation/i.test(messageOf(cause)) &&
    !/out of bounds/.test(messageOf(cause))
  ) {
    const message =
      'There is not enough memory for this model: WebAssembly has at most 4 GB. Split the model, or close others.';
    return errorFrom({ code: 'out-of-memory', message }, { cause });
  }
  const message = `ifcscope failed on this model, which is a fault of its own: ${panic ?? messageOf(cause)}. Other models are unharmed.`;
  return errorFrom({ code: 'internal', message }, { cause });
}

/** One wasm instance, through which every call is guarded. */
export class Instance {
  #core?: Core;
  #failure?: IfcError;
  #recycle?: () => void;

  constructor(core: Core, recycle: () => void) {
    this.#core = core;
    this.#recycle = recycle;
  }

  get memoryBytes(): number {
    return this.#core?.memory.buffer.byteLength ?? 0;
  }

  get isUsable(): boolean {
    return this.#core !== undefined;
  }

  /** Turns whatever the core throws into an IfcError. After a trap, every later call throws that again. */
  guard<T>(work: (core: Core) => T): T {
    const core = this.#core;
    if (!core) throw this.#failure ?? trapError('the instance is gone');
    try {
      return work(core);
    } catch (thrown) {
      if (typeof thrown === 'string') throw errorFrom(JSON.parse(thrown) as ErrorData);
      if (thrown instanceof IfcError) throw thrown;
      this.#core = this.#recycle = undefined;
      throw (this.#failure = trapError(thrown, lastPanic(core)));
    }
  }

  /** `free` must leave nothing of the model behind, since the instance may be used again. */
  release(free: () => void): void {
    if (!this.#core) return;
    this.guard(free);
    this.#recycle?.();
    this.#core = this.#recycle = undefined;
  }
}

function lastPanic(core: Core): string | undefined {
  try {
    return core.lastPanic();
  } catch {
    return 'the stack is exhausted';
  }
}

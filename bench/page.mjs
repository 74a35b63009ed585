// What chromium.mjs calls in the page.
import { time } from './engines.mjs';

const bench = {
  /** @param {File} file @param {import('./engines.mjs').EngineName} engine @param {import('./engines.mjs').Work} work */
  time: async (file, engine, work) => time(engine, work, new Uint8Array(await file.arrayBuffer())),

  /** @param {File} file @param {string} path */
  async queryBlob(file, path) {
    const { openInWorker } = await import('ifcscope');
    const start = performance.now();
    const model = await openInWorker(file);
    const opened = performance.now();
    const { length: count } = await model.resolve(path);
    return { open: opened - start, path: performance.now() - opened, count, wasmBytes: await model.memoryUsage() };
  },
};

Object.assign(globalThis, { bench });

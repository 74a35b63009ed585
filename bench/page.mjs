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

  /** The median time to open and mesh, with the products shared out among workers. @param {File} file @param {string} count */
  async meshInWorkers(file, count) {
    const { openInWorker } = await import('ifcscope');
    /** @param {number} share */
    async function mesh(share) {
      const model = await openInWorker(file);
      const all = await model.byType('IfcProduct');
      const products = all.filter((_, at) => Math.floor((at * Number(count)) / all.length) === share);
      for await (const batch of model.geometry({ products, edges: true })) void batch;
      await model.close();
    }
    const times = [];
    for (let run = 0; run < 7; run++) {
      const start = performance.now();
      await Promise.all(Array.from({ length: Number(count) }, (_, share) => mesh(share)));
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b)[3];
  },
};

Object.assign(globalThis, { bench });

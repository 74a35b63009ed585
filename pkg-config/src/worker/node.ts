// The entry point of a Node worker thread.
import { parentPort } from 'node:worker_threads';
import { serve } from './host.js';

serve({
  post: (message, transfer) => parentPort?.postMessage(message, transfer),
  listen: (onMessage) => parentPort?.on('message', onMessage),
});

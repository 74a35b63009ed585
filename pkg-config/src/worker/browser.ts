// The entry point of a browser's worker.
import { serve } from './host.js';
import type { Request } from './protocol.js';

serve({
  post: (message, transfer = []) => self.postMessage(message, { transfer }),
  listen: (onMessage) => self.addEventListener('message', (event: MessageEvent<Request>) => onMessage(event.data)),
});

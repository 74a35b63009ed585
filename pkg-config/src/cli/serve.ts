// Serves the bundled app on the loopback address.
import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};

const DEFAULT_PORT = 4173;

/** Returns the URL. */
export async function serve(port: string | undefined): Promise<string> {
  if (port && !(/^\d+$/.test(port) && Number(port) < 65536)) throw new Error(`"${port}" is not a port number.`);
  // The app's files are read now and no others later, so no request can name a file outside it.
  const folder = fileURLToPath(new URL('../www/dist', import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(folder, name))]));

  const server = createServer((request, response) => {
    const path = (request.url ?? '').split('?')[0].replace(/\/$/, '/index.html');
    const file = files.get(path);
    const type = file ? (TYPES[extname(path)] ?? 'application/octet-stream') : 'text/plain';
    response.writeHead(file ? 200 : 404, {
      'Content-Type': type,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(file ?? 'Not found');
  });
  const listen = (number: number): Promise<unknown> => once(server.listen(number, '127.0.0.1'), 'listening');
  await listen(port ? Number(port) : DEFAULT_PORT).catch((error: unknown) => {
    // The browser keeps notes for each address, so another port would seem to have lost them.
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw isTaken ? new Error(`Port ${port || DEFAULT_PORT} is in use. Choose another with --port or PORT.`) : error;
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

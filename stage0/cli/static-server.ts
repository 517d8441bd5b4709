import { createReadStream, readdirSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { extname, join } from 'node:path';

export const LOOPBACK = '127.0.0.1';

const HEADERS = { 'Cache-Control': 'no-cache', 'X-Content-Type-Options': 'nosniff' };
const TEXT = 'text/plain; charset=utf-8';
const TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves the files that lie directly in a folder, on loopback. A request only picks among them: it makes no path. */
export function serveFolder(folder: string, port: number): Promise<Server> {
  const names = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile()).map(({ name }) => name);
  const files = new Map([['/', 'index.html'], ...names.map((name) => [`/${name}`, name] as const)]);
  const server = createServer(({ method, url = '' }, response) => {
    const refuse = (status: number, text: string): void => {
      if (response.headersSent) response.destroy();
      else response.writeHead(status, { 'Content-Type': TEXT, Allow: 'GET, HEAD' }).end(`${text}\n`);
    };
    const name = files.get(url.split('?')[0]);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Method not allowed');
    if (name === undefined) return refuse(404, 'Not found');
    const type = TYPES[extname(name)] ?? TEXT;
    const file = createReadStream(join(folder, name)).on('error', () => refuse(404, 'Not found'));
    response.on('close', () => file.destroy());
    file.on('open', () => {
      response.writeHead(200, { 'Content-Type': type, ...HEADERS });
      file.pipe(response);
    });
  });
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, () => resolve(server)));
}

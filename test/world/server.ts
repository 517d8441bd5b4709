/** A web server on loopback, for the tests of one file. */
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The address of a server that has just been closed. */
export async function closedAddress(): Promise<string> {
  const server = createServer();
  const address = await listen(server);
  await once(server.close(), 'close');
  return address;
}

export async function startServer(): Promise<{ address: string; server: Server; paths: string[] }> {
  const paths: string[] = [];
  const server = createServer(async (request, response) => {
    paths.push(request.url!);
    response.sendDate = false;
    const body = await text(request);
    switch (request.url) {
      case '/echo': return response.end(`${request.method} ${request.headers['x-note']} ${body}`);
      case '/json': return response.writeHead(200, { 'content-type': 'application/json' }).end('{"a":[1]}');
      case '/moved': return response.writeHead(302, { location: '/echo' }).end();
      case '/headers': return response.writeHead(204, { 'X-Two': ['a', 'b'], 'Set-Cookie': ['c=1', 'd=2'] }).end();
      case '/latin1':
        return response.writeHead(200, { 'content-type': 'text/plain; charset=latin1' }).end('é', 'latin1');
      case '/silent': return;
      case '/stalled': return response.write('a start');
      case '/dropped': return request.socket.destroy();
      default: return response.writeHead(404).end('nothing here');
    }
  });
  afterAll(() => server.close().closeAllConnections());
  return { address: await listen(server), server, paths };
}

/** A web server on loopback, for the tests of one file. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `${server instanceof https.Server ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The address of a server that has just been closed. */
export async function closedAddress(): Promise<string> {
  const server = createServer();
  const address = await listen(server);
  await once(server.close(), 'close');
  return address;
}

/** Given a key and a certificate, it speaks HTTPS. */
export async function startServer(tls?: https.ServerOptions) {
  const paths: string[] = [];
  const answer = async (request: IncomingMessage, response: ServerResponse) => {
    paths.push(request.url!);
    response.sendDate = false;
    const bytes = await buffer(request);
    const body = bytes.toString();
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    const { status = '200', hex = '', ...headers } = Object.fromEntries(searchParams);
    switch (pathname) {
      // The query gives the status, the body in hexadecimal and the headers.
      case '/reply': return response.writeHead(Number(status), headers).end(hex, 'hex');
      case '/seen': return response.end(JSON.stringify({ method: request.method, body, ...request.headers }));
      case '/circle': return response.writeHead(302, { location: '/circle' }).end();
      case '/garbled': return request.socket.end('SSH-2.0\r\n');
      case '/cut': return response.write('a start', () => request.socket.destroy());
      case '/echo': return response.end(`${request.method} ${request.headers['x-note']} ${body}`);
      case '/mirror': return response.writeHead(200, { 'x-type': request.headers['content-type'] }).end(bytes);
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
  };
  const server = tls ? https.createServer(tls, answer) : createServer(answer);
  afterAll(() => server.close().closeAllConnections());
  return { address: await listen(server), server, paths };
}

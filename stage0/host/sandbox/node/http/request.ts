/**
 * Sends a request and follows its redirects, by the Fetch standard's rules. Node's `fetch` itself will not do: it gives
 * up after 300 s, drops a `Host` header, refuses a URL with a password, and turns a 407 into an error with no reason.
 */
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP } from 'node:net';
import { urlToHttpOptions } from 'node:url';

interface Request {
  readonly url: URL;
  readonly method: string;
  /** By lower-case name. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Buffer;
}

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const USUAL_HEADERS = { 'accept': '*/*', 'accept-encoding': 'gzip, deflate, br', 'user-agent': 'node' };
const BODY_HEADERS = ['content-encoding', 'content-language', 'content-length', 'content-location', 'content-type'];
/** What was meant for one server is not passed on to another. */
const ORIGIN_HEADERS = ['authorization', 'cookie', 'host', 'proxy-authorization'];

function webUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  return url && ['http:', 'https:'].includes(url.protocol) ? url : undefined;
}

/** Moves a URL's `user:password@` to a header for Basic authentication, unless the request has its own. */
function withCredentialsMoved(request: Request): Request {
  const { username, password } = request.url;
  if (username === '' && password === '') return request;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)));
  const url = Object.assign(new URL(request.url), { username: '', password: '' });
  return { ...request, url, headers: new Map([['authorization', `Basic ${btoa(bytes)}`], ...request.headers]) };
}

function requestOf(address: string, method: string, fields: readonly string[], given: string | Uint8Array): Request {
  const url = /^https?:\/\//i.test(address) ? webUrl(address) : undefined;
  if (!url) throw new Error('this is not an http:// or https:// URL');
  if (method === 'CONNECT') throw new Error('CONNECT opens a tunnel, which has no answer to give');
  const [headers, body] = [new Map<string, string>(), Buffer.from(given)];
  if (body.length > 0 && ['GET', 'HEAD'].includes(method)) throw new Error(`a ${method} request cannot have a body`);
  for (let i = 0; i < fields.length; i += 2) {
    const [name, value] = [fields[i].toLowerCase(), fields[i + 1].replace(/^[ \t]+|[ \t]+$/g, '')];
    headers.set(name, headers.has(name) ? `${headers.get(name)}${name === 'cookie' ? ';' : ','} ${value}` : value);
  }
  if (headers.has('transfer-encoding')) throw new Error('a body is sent whole, so it cannot have a transfer-encoding');
  if (Number(headers.get('content-length') ?? body.length) !== body.length) {
    throw new Error(`the content-length is ${headers.get('content-length')}, but the body has ${body.length} bytes`);
  }
  if (body.length > 0) {
    headers.set('content-length', String(body.length));
    const usualType = typeof given === 'string' ? 'text/plain;charset=UTF-8' : 'application/octet-stream';
    headers.set('content-type', headers.get('content-type') ?? usualType);
  }
  return withCredentialsMoved({ url, method, headers, body });
}

function redirected({ url: from, method, headers, body }: Request, status: number, location: string): Request {
  // Node reads a header as Latin-1, and servers write this one in UTF-8.
  const target = Buffer.from(location, 'latin1').toString();
  const url = webUrl(target, from);
  if (!url) throw new Error(`it redirects to ${target}, which is not an http:// or https:// URL`);
  const becomesGet = status === 303 ? method !== 'HEAD' : status <= 302 && method === 'POST';
  const dropped = [...(becomesGet ? BODY_HEADERS : []), ...(url.origin === from.origin ? [] : ORIGIN_HEADERS)];
  return withCredentialsMoved({
    url,
    method: becomesGet ? 'GET' : method,
    headers: new Map([...headers].filter(([name]) => !dropped.includes(name))),
    body: becomesGet ? Buffer.alloc(0) : body,
  });
}

function sendOnce({ url, method, headers, body }: Request, signal: AbortSignal): Promise<IncomingMessage> {
  const client = url.protocol === 'https:' ? https : http;
  const place = urlToHttpOptions(url);
  // The certificate must fit the URL. Left alone, Node would check it against a `Host` header.
  const servername = isIP(place.hostname ?? '') ? '' : url.hostname;
  const fields = { ...USUAL_HEADERS, ...Object.fromEntries(headers) };
  return new Promise((resolve, reject) => {
    client.request({ ...place, method, headers: fields, servername, signal }, resolve)
      .on('error', reject)
      .on('close', () => reject(new Error('the server closed the connection')))
      .end(body);
  });
}

/** `fields` are the headers' names and values in turn. Gives the last answer, with its body still to be read. */
export async function exchange(
  url: string,
  method: string,
  fields: readonly string[],
  body: string | Uint8Array,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  let request = requestOf(url, method, fields, body);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await sendOnce(request, signal);
    const { statusCode = 0, headers: { location } } = response;
    if (!REDIRECTS.includes(statusCode) || location === undefined) return response;
    response.destroy();
    request = redirected(request, statusCode, location);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

/** The one function that `Theta.Http` asks of its host. */
import { HTTP_CAPSULE } from './capabilities.js';
import { messageOf } from '../diagnostics.js';
import type { HostFunctions } from '../types.js';

const MOST_MEBIBYTES = 256;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the server closed the connection',
  UND_ERR_SOCKET: 'the server closed the connection',
  UND_ERR_CONNECT_TIMEOUT: 'connecting timed out',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: "the host's name could not be looked up",
};

/** `fetch` says only that it failed, and keeps the cause inside. */
function reasonOf(error: unknown): string {
  const { code = '', cause } = error as { code?: string; cause?: unknown };
  return REASONS[code] ?? (cause ? reasonOf(cause) : messageOf(error).trim());
}

function decoderFor(response: Response): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/;\s*charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1]);
  } catch {
    return new TextDecoder();
  }
}

async function bodyOf(response: Response): Promise<string> {
  const [reader, decoder] = [response.body?.getReader(), decoderFor(response)];
  let [text, size] = ['', 0];
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length;
    if (size > MOST_MEBIBYTES << 20) throw new Error(`the answer has more than ${MOST_MEBIBYTES} MiB`);
    text += decoder.decode(next.value, { stream: true });
  }
  return text + decoder.decode();
}

function headersOf(response: Response): string[] {
  const joined = new Map<string, string>();
  response.headers.forEach((value, name) => {
    joined.set(name, joined.has(name) ? `${joined.get(name)}\n${value}` : value);
  });
  return [...joined].flat();
}

/** `ended` gives up the request of a program that has been stopped. */
export function httpHost(ended: () => AbortSignal): HostFunctions {
  async function send(url: string, method: string, fields: string[], body: string, timeout: number): Promise<string[]> {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return ['this is not an http:// or https:// URL'];
    if (body !== '' && ['GET', 'HEAD'].includes(method)) return [`a ${method} request cannot have a body`];
    const headers = fields.flatMap((name, i): [string, string][] => (i % 2 === 0 ? [[name, fields[i + 1]]] : []));
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, Math.min(timeout, LONGEST_TIMER_MS));
    ended().addEventListener('abort', stop);
    try {
      const response = await fetch(url, { method, headers, body: body || undefined, signal: controller.signal });
      return [String(response.status), await bodyOf(response), ...headersOf(response)];
    } catch (error) {
      const reason = controller.signal.aborted ? `it timed out after ${timeout} ms` : reasonOf(error);
      stop();
      return [reason];
    } finally {
      clearTimeout(timer);
      ended().removeEventListener('abort', stop);
    }
  }
  return { [HTTP_CAPSULE]: { fetch: send } };
}

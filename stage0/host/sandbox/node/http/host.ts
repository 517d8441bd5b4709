/** The functions that `Theta.Http` asks of its host. */
import { messageOf } from '../../../diagnostics.js';
import type { HostFunctions } from '../../../types.js';
import { HTTP_CAPSULE } from '../../capabilities.js';

type Body = string | Uint8Array;
/** Headers are names and values in turn. */
type Question<B> = [url: string, method: string, headers: string[], body: B, timeout: number];
/** The answer's body is of the same sort as the request's. A string says why there is no answer. */
type Answer<B> = [status: number, body: B, headers: string[]] | string;

/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const UNTRUSTED = "the server's certificate is not signed by a trusted authority";
const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the server closed the connection',
  EPIPE: 'the server closed the connection',
  ETIMEDOUT: 'connecting timed out',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: "the host's name could not be looked up",
  EPROTO: 'the TLS handshake failed; the server may not speak HTTPS',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  CERT_HAS_EXPIRED: "the server's certificate has expired",
  ERR_TLS_CERT_ALTNAME_INVALID: "the server's certificate is for another host",
};

function reasonOf(error: unknown): string {
  const { code = '', reason } = error as { code?: string; reason?: string };
  if (code.startsWith('HPE_')) return `the answer is not valid HTTP (${reason})`;
  // When all of a host's addresses fail, the error has a code and no message.
  return REASONS[code] ?? (messageOf(error).trim() || code);
}

/** `ended` gives up the request of a program that has been stopped. */
export function httpHost(ended: () => AbortSignal): HostFunctions {
  async function send<B extends Body>(...[url, method, fields, body, timeout]: Question<B>): Promise<Answer<B>> {
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, Math.min(timeout, LONGEST_TIMER_MS));
    ended().addEventListener('abort', stop);
    try {
      // Loading Node's HTTP and TLS would slow down the start of every command.
      const { exchange } = await import('./request.js');
      const { bytesOf, headersOf, textOf } = await import('./response.js');
      const response = await exchange(url, method, fields, body, controller.signal);
      const bytes = await bytesOf(response);
      const content = typeof body === 'string' ? textOf(bytes, response) : bytes;
      return [response.statusCode ?? 0, content as B, headersOf(response)];
    } catch (error) {
      const reason = controller.signal.aborted ? `it timed out after ${timeout} ms` : reasonOf(error);
      stop();
      return reason;
    } finally {
      clearTimeout(timer);
      ended().removeEventListener('abort', stop);
    }
  }
  // Built modules import `fetch` with this result, so it cannot change.
  async function fetch(...question: Question<string>): Promise<string[]> {
    const answer = await send(...question);
    return typeof answer === 'string' ? [answer] : [String(answer[0]), answer[1], ...answer[2]];
  }
  return { [HTTP_CAPSULE]: { fetch, fetchBinary: send } };
}

/**
 * Share links. The fragment is `v1=` and then, in base64url, the zlib stream of the JSON `{ source, stdin }`.
 * Links are kept for years: a new format takes a new version, and the old ones stay readable.
 */
import type { Draft } from '../protocol.js';

/** The most bytes of JSON. It keeps a short link from unpacking into more than the page can hold. */
const MOST_BYTES = 1 << 20;

export class BadLink extends Error {}

export function asDraft(value: unknown): Draft | undefined {
  const { source, stdin } = (value ?? {}) as Record<string, unknown>;
  return typeof source === 'string' && typeof stdin === 'string' ? { source, stdin } : undefined;
}

export async function fragmentOf({ source, stdin }: Draft): Promise<string> {
  const json = new Blob([JSON.stringify({ source, stdin })]);
  if (json.size > MOST_BYTES) throw new BadLink('This is too large for a link, which holds 1 MiB at most.');
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#v1=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function unpack(base64url: string): Promise<unknown> {
  const packed = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError('too large');
      next.enqueue(chunk);
    },
  });
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Response(unpacked.pipeThrough(limit)).json();
}

/** `fragment` starts with its `#`. Throws a `BadLink` that says what is wrong. */
export async function draftIn(fragment: string): Promise<Draft> {
  const [, version, data] = /^#v([1-9]\d{0,3})=(.*)$/.exec(fragment) ?? [];
  if (version !== undefined && version !== '1') {
    throw new BadLink(`This link has format ${version}, which needs a newer playground.`);
  }
  const draft = version && asDraft(await unpack(data).catch(() => undefined));
  if (!draft) throw new BadLink('This link is damaged, so its program cannot be read. Was all of it copied?');
  return draft;
}

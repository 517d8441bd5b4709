/** Turns a server's answer into what a program gets. */
import type { IncomingMessage } from 'node:http';
import { promisify, TextDecoder } from 'node:util';
import zlib from 'node:zlib';

const MOST_MEBIBYTES = 256;
const MOST_BYTES = MOST_MEBIBYTES << 20;
const TOO_LARGE = `the answer has more than ${MOST_MEBIBYTES} MiB`;

const BYTE_ORDER_MARKS = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

/** Some servers send `deflate` without the zlib header, whose first byte ends in 8. */
const inflate: Decompress = (bytes, options) =>
  promisify((bytes[0] & 0xf) === 8 ? zlib.inflate : zlib.inflateRaw)(bytes, options);

const DECOMPRESSORS = new Map<string, Decompress>([
  ['gzip', promisify(zlib.gunzip)],
  ['x-gzip', promisify(zlib.gunzip)],
  ['deflate', inflate],
  ['br', promisify(zlib.brotliDecompress)],
]);

/** Undoes the codings, last first, as far as they are known. */
async function decompressed(bytes: Buffer, codings: string): Promise<Buffer> {
  for (const coding of codings.toLowerCase().split(',').map((name) => name.trim()).reverse()) {
    const decompress = DECOMPRESSORS.get(coding);
    if (!decompress || bytes.length === 0) break;
    bytes = await decompress(bytes, { maxOutputLength: MOST_BYTES }).catch(({ code }: NodeJS.ErrnoException) => {
      throw new Error(code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE : `the answer's ${coding} compression is damaged`);
    });
  }
  return bytes;
}

/** As in a browser, a byte-order mark wins over the `charset`. */
function decoderFor(bytes: Buffer, contentType: string): TextDecoder {
  const start = bytes.toString('hex', 0, 3);
  const [marked] = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark)) ?? [];
  try {
    return new TextDecoder(marked ?? /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoder();
  }
}

export async function bytesOf(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error(TOO_LARGE);
    chunks.push(chunk);
  }
  return decompressed(Buffer.concat(chunks), response.headers['content-encoding'] ?? '');
}

export function textOf(bytes: Buffer, response: IncomingMessage): string {
  const decoder = decoderFor(bytes, response.headers['content-type'] ?? '');
  // Without `stream`, some versions of Node take windows-1252 for Latin-1, and lose its € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Names and values in turn, sorted by name. */
export function headersOf({ headersDistinct }: IncomingMessage): string[] {
  return Object.keys(headersDistinct).sort().flatMap((name) =>
    [name, headersDistinct[name]!.join(name === 'set-cookie' ? '\n' : ', ')]);
}

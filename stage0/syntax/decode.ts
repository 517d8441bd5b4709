import { SourceError } from './error.js';

export const SIZE_LIMIT = 16 * 1024 * 1024;

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Source starts with ASCII, so zeros in its first four bytes reveal UTF-32, or UTF-16 with no byte-order mark. */
function unsupportedEncoding(bytes: Uint8Array): string | null {
  if (!bytes.subarray(0, 4).includes(0)) return null;
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  if (zeros === 'x000' || zeros === '000x') return 'UTF-32';
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return 'UTF-32';
  return zeros === 'x0x0' || zeros === '0x0x' ? 'UTF-16 without a byte-order mark' : null;
}

/** UTF-16 if the bytes start with its byte-order mark, and otherwise UTF-8. The mark of UTF-32LE starts alike. */
export function markedEncoding(bytes: Uint8Array): Encoding {
  if (startsWith(bytes, 0xff, 0xfe) && !startsWith(bytes, 0xff, 0xfe, 0, 0)) return 'utf-16le';
  return startsWith(bytes, 0xfe, 0xff) ? 'utf-16be' : 'utf-8';
}

const WHOLE_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** The text of `bytes`, or null if they are not valid. With `stream`, they may end inside a character. */
function tryDecode(bytes: Uint8Array, encoding: Encoding, stream: boolean): string | null {
  try {
    if (encoding === 'utf-8' && !stream) return WHOLE_UTF8.decode(bytes);
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream });
  } catch {
    return null;
  }
}

/** The text before the first fault, found by bisection because the decoder does not say where it failed. */
function validStart(bytes: Uint8Array, encoding: Encoding): string {
  let valid = 0;
  let invalid = bytes.length + 1;
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >> 1;
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === null) invalid = middle;
    else valid = middle;
  }
  return tryDecode(bytes.subarray(0, valid), encoding, true) ?? '';
}

function invalidText(bytes: Uint8Array, encoding: Encoding): SourceError {
  const before = validStart(bytes, encoding);
  const text = withLineFeeds(new TextDecoder(encoding).decode(bytes));
  const at = withLineFeeds(before).length;
  if (encoding !== 'utf-8') {
    return new SourceError('this file is not valid UTF-16: it holds half of a character', text, at, SAVE_AS_UTF8);
  }
  const markLength = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
  const byte = bytes[markLength + new TextEncoder().encode(before).length].toString(16).toUpperCase();
  const hint = `It may be in a legacy encoding such as Windows-1252, Latin-1 or Shift JIS. ${SAVE_AS_UTF8}`;
  return new SourceError(`this file is not valid UTF-8: the byte 0x${byte} starts no character here`, text, at, hint);
}

/** The text of a source file, without a byte-order mark and with every line ending in LF. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes.length > SIZE_LIMIT) {
    throw new SourceError('this file is larger than 16 MiB, which is the limit', '', 0, 'Split it into several files.');
  }
  const unsupported = unsupportedEncoding(bytes);
  if (unsupported) throw new SourceError(`this file is ${unsupported}, which Theta does not read`, '', 0, SAVE_AS_UTF8);
  const encoding = markedEncoding(bytes);
  const text = tryDecode(bytes, encoding, false);
  if (text === null) throw invalidText(bytes, encoding);
  return withLineFeeds(text);
}

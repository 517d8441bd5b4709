/** Formats a file's bytes, and keeps their encoding. */
import type { Diagnostic } from '../../host/types.js';
import { decodeSource } from '../../syntax/index.js';
import { syntaxError } from '../syntax-error.js';
import { formatSource } from './index.js';

export type FormattedFile = { readonly bytes: Uint8Array } | { readonly error: Diagnostic };

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

export function formatFile({ file, bytes }: { file: string; bytes: Uint8Array }): FormattedFile {
  try {
    // Called only for its errors about encodings. Its result has LF line ends, and CRLF must be kept.
    decodeSource(bytes);
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    const mark = bytes[0] >= 0xfe || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) ? '\uFEFF' : '';
    const text = mark + formatSource(new TextDecoder(encoding).decode(bytes));
    if (encoding === 'utf-8') return { bytes: new TextEncoder().encode(text) };
    return { bytes: encodeUtf16(text, encoding === 'utf-16le') };
  } catch (error) {
    return { error: syntaxError(file, error) };
  }
}

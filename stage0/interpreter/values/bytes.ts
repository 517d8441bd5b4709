/** A run of bytes is a text with one unit for each byte. JavaScript engines keep such a string in one byte a unit. */
import { narrowText, type Text, unitsOf } from './text.js';

/** The most arguments that one call is given. */
const CHUNK_SIZE = 8192;

export function runOf(bytes: Uint8Array): Text {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_SIZE)) as string);
  }
  return narrowText(pieces.join(''));
}

export function bytesOf(run: Text): Uint8Array {
  const units = unitsOf(run);
  const bytes = new Uint8Array(units.length);
  for (let i = 0; i < units.length; i++) bytes[i] = units.charCodeAt(i);
  return bytes;
}

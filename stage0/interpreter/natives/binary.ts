/** The externs of `Theta.Internal.Binary` that stay inside the program. */
import { bytesOf, runOf } from '../values/bytes.js';
import { asNumber, asText } from '../values/expect.js';
import { concatText, sliceText, textFrom, textOfCode, unitsOf } from '../values/text.js';
import type { Natives } from './index.js';

const decoded = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** Decoding and encoding again changes nothing before the first fault, which becomes U+FFFD. */
function textEnd(bytes: Uint8Array): number {
  const again = new TextEncoder().encode(decoded(bytes));
  let end = 0;
  while (end < again.length && again[end] === bytes[end]) end++;
  // A fault may begin as U+FFFD's own bytes do.
  while ((again[end] & 0xc0) === 0x80) end--;
  return end;
}

export const BINARY = {
  runAppend: (run, byte) => concatText(asText(run), textOfCode(asNumber(byte))),
  runSlice: (run, from, to) => sliceText(asText(run), asNumber(from), asNumber(to)),
  runOfText: (text) => runOf(new TextEncoder().encode(unitsOf(asText(text)))),
  runTextEnd: (run) => textEnd(bytesOf(asText(run))),
  runAsText: (run) => textFrom(decoded(bytesOf(asText(run)))),
} satisfies Natives;

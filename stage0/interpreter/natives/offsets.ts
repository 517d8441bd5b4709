/** The externs of `Theta.Internal.Offsets`. Here an offset is a position. */
import { asNumber, asText } from '../values/expect.js';
import { codeAt, findText, sliceText, type Text, unitsOf } from '../values/text.js';
import type { Natives } from './index.js';

const SIEVE_LENGTH = 33;

/** Whether the sieve that starts at `start` has the code point. */
function holds(sieves: string, start: number, code: number): boolean {
  if (code >= 0x80) return sieves.charCodeAt(start + SIEVE_LENGTH - 1) === 1;
  return ((sieves.charCodeAt(start + (code >> 3) + (code & 4) * 4) >> (code & 3)) & 1) === 1;
}

function offsetOfRow(text: Text, sieves: string, from: number): number {
  for (let offset = from; offset < text.length; offset++) {
    let [start, at] = [0, offset];
    while (start < sieves.length && at < text.length && holds(sieves, start, codeAt(text, at))) {
      start += SIEVE_LENGTH;
      at++;
    }
    if (start === sieves.length || at === text.length) return offset;
  }
  return text.length;
}

export const OFFSETS = {
  endOffset: (text) => asText(text).length,
  widthOf: (_code) => 1,
  unitAfter: (text, offset) => codeAt(asText(text), asNumber(offset)),
  codeAfter: (text, offset) => codeAt(asText(text), asNumber(offset)),
  codeBefore: (text, offset) => codeAt(asText(text), asNumber(offset) - 1),
  countBetween: (_text, from, to) => asNumber(to) - asNumber(from),
  textBetween: (text, from, to) => sliceText(asText(text), asNumber(from), asNumber(to)),
  offsetOfPart: (text, part, from) => {
    const found = findText(asText(text), asText(part), asNumber(from));
    return found < 0 ? asText(text).length : found;
  },
  offsetOfThree: (text, sieves, from) => offsetOfRow(asText(text), unitsOf(asText(sieves)), asNumber(from)),
} satisfies Natives;

/** Native versions of the most used functions of `Theta.String`. */
import { asList, asNumber, asText, isBelow } from '../values/expect.js';
import { blankItems, List } from '../values/list.js';
import { detached } from '../values/run.js';
import {
  codeAt, concatText, findText, narrowText, sliceText, textFrom, textOfCode, unitsOf, type Text,
} from '../values/text.js';
import { NONE, optional, type Value } from '../values/value.js';
import type { Natives } from './index.js';
import { PRIMITIVES } from './primitives.js';

/** Longer strings are left to the library, which knows how long a list may be. */
const LONGEST_SPLIT = 2 ** 25;

/** Up to this many, concatenating is quicker than the engine's join. */
const FEW_PARTS = 8;

const BEYOND_ASCII = /[\x80-\uFFFF]/;
const ASCII_WORD = /[^ \t-\r]+/g;

/** Slicing first spares a long text from being joined into one piece. */
function holdsAt(text: Text, part: Text, from: number): boolean {
  if (part.length > text.length) return false;
  if (typeof text === 'string') return text.startsWith(unitsOf(part), from);
  return unitsOf(sliceText(text, from, from + part.length)) === unitsOf(part);
}

function eachCode(text: Text, asTexts: boolean): Value | undefined {
  const { length } = text;
  if (length > LONGEST_SPLIT) return undefined;
  const units = unitsOf(text);
  const items = blankItems(length);
  for (let index = 0, offset = 0; index < length; index++, offset++) {
    let code = units.charCodeAt(offset);
    if ((code & 0xfc00) === 0xd800) code = units.codePointAt(offset++)!;
    items[index] = asTexts ? textOfCode(code) : code;
  }
  return List.of(items);
}

/** Only for ASCII are the engine's rules of case and space the library's. */
function ifAscii(text: Value, change: (units: string) => Value): Value | undefined {
  const units = unitsOf(asText(text));
  return units.length > LONGEST_SPLIT || BEYOND_ASCII.test(units) ? undefined : change(units);
}

function isAsciiSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

function trim(text: Value): Value | undefined {
  if (typeof text !== 'string') return undefined;
  let from = 0, to = text.length;
  while (from < to && isAsciiSpace(text.charCodeAt(from))) from++;
  while (from < to && isAsciiSpace(text.charCodeAt(to - 1))) to--;
  if (from === to) return '';
  return text.charCodeAt(from) > 0x7f || text.charCodeAt(to - 1) > 0x7f ? undefined : sliceText(text, from, to);
}

/** `text` over and over, to a length of `size`. Doubling shares the halves, so a long result takes little memory. */
function cycle(text: Text, size: number): Text {
  if (text === '' || !(size >= 1)) return '';
  const length = Math.floor(size);
  let made = text;
  while (made.length < length) made = concatText(made, sliceText(made, 0, Math.min(made.length, length - made.length)));
  return sliceText(made, 0, length);
}

function codeIfAny(text: Text, index: number): number | undefined {
  return isBelow(index, text.length) ? codeAt(text, index) : undefined;
}

function isScalar(code: Value): code is number {
  return isBelow(code, 0x110000) && (code < 0xd800 || code > 0xdfff);
}

function split(text: Text, separator: Text): Value[] {
  const units = unitsOf(text);
  return textsOf(units.split(unitsOf(separator)), units.length, units.length === text.length);
}

function lines(text: Text): Value[] {
  const units = unitsOf(text), pieces = units.split(units.includes('\r') ? /\r?\n/ : '\n');
  if (pieces.at(-1) === '') pieces.pop();
  return textsOf(pieces, units.length, units.length === text.length);
}

/** Takes over the pieces that were cut from a string of `size` units. */
function textsOf(pieces: string[], size: number, isNarrow: boolean): Value[] {
  const texts: Value[] = pieces;
  for (let index = 0; index < pieces.length; index++) {
    const piece = detached(pieces[index], size);
    texts[index] = isNarrow ? narrowText(piece) : textFrom(piece);
  }
  return texts;
}

/** Concatenation leaves long parts uncopied, which keeps nested joins linear. */
function join(parts: List, separator: Text): Text {
  if (parts.length > FEW_PARTS && typeof separator === 'string') {
    const items = parts.toArray();
    if (items.every((item) => typeof item === 'string')) return narrowText(items.join(separator));
  }
  let joined = parts.length === 0 ? '' : asText(parts.at(0));
  for (let index = 1; index < parts.length; index++) {
    joined = concatText(joined, concatText(separator, asText(parts.at(index))));
  }
  return joined;
}

export const STRING: Natives = {
  isEmpty: (text) => asText(text).length === 0,
  at: (text, index) => {
    const code = codeIfAny(asText(text), asNumber(index));
    return code === undefined ? NONE : optional(textOfCode(code));
  },
  codeAt: (text, index) => optional(codeIfAny(asText(text), asNumber(index))),
  slice: PRIMITIVES.stringSlice,
  take: (text, size) => PRIMITIVES.stringSlice(text, 0, size),
  drop: (text, size) => PRIMITIVES.stringSlice(text, size, asText(text).length),
  contains: (text, part) => findText(asText(text), asText(part), 0) >= 0,
  startsWith: (text, prefix) => holdsAt(asText(text), asText(prefix), 0),
  endsWith: (text, suffix) => holdsAt(asText(text), asText(suffix), asText(text).length - asText(suffix).length),
  split: (text, separator) => {
    if (separator === '' || asText(text).length > LONGEST_SPLIT) return undefined;
    return List.of(split(asText(text), asText(separator)));
  },
  lines: (text) => (asText(text).length > LONGEST_SPLIT ? undefined : List.of(lines(asText(text)))),
  words: (text) => ifAscii(text, (units) => List.of(textsOf(units.match(ASCII_WORD) ?? [], units.length, true))),
  trim,
  toUpper: (text) => ifAscii(text, (units) => narrowText(units.toUpperCase())),
  toLower: (text) => ifAscii(text, (units) => narrowText(units.toLowerCase())),
  repeat: (text, times) => cycle(asText(text), asText(text).length * Math.floor(asNumber(times))),
  padStart: (text, width, fill) => concatText(cycle(asText(fill), asNumber(width) - asText(text).length), asText(text)),
  padEnd: (text, width, fill) => concatText(asText(text), cycle(asText(fill), asNumber(width) - asText(text).length)),
  join: (parts, separator) => join(asList(parts), asText(separator)),
  chars: (text) => eachCode(asText(text), true),
  codePoints: (text) => eachCode(asText(text), false),
  fromCodePoint: (code) => (isScalar(code) ? textOfCode(code) : undefined),
  fromCodePoints: (codes) => {
    const items = asList(codes).toArray();
    if (!items.every(isScalar)) return undefined;
    return items.reduce<Text>((text, code) => concatText(text, textOfCode(code)), '');
  },
};

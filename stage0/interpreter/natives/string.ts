/** Native versions of the most used functions of `Theta.String`. */
import { asList, asNumber, asText, isBelow } from '../values/expect.js';
import { List } from '../values/list.js';
import { codeAt, concatText, narrowText, textFrom, textOfCode, unitsOf, type Text } from '../values/text.js';
import { NONE, optional, type Value } from '../values/value.js';
import type { Natives } from './index.js';
import { PRIMITIVES } from './primitives.js';

/** Longer strings are left to the library, which knows how long a list may be. */
const LONGEST_SPLIT = 2 ** 25;

/** Up to this many, concatenating is quicker than the engine's join. */
const FEW_PARTS = 8;

function units(text: Value): string {
  return unitsOf(asText(text));
}

/** Slicing first spares a long text from being joined into one piece. */
function holdsAt(text: Text, part: Text, from: number): boolean {
  if (part.length > text.length) return false;
  if (typeof text === 'string') return text.startsWith(unitsOf(part), from);
  return unitsOf(text.slice(from, from + part.length)) === unitsOf(part);
}

function eachCode(text: Text, change: (code: number) => Value): Value | undefined {
  if (text.length > LONGEST_SPLIT) return undefined;
  const items: Value[] = [];
  for (let index = 0; index < text.length; index++) items.push(change(codeAt(text, index)));
  return List.of(items);
}

function codeIfAny(text: Text, index: number): number | undefined {
  return isBelow(index, text.length) ? codeAt(text, index) : undefined;
}

function isScalar(code: Value): code is number {
  return isBelow(code, 0x110000) && (code < 0xd800 || code > 0xdfff);
}

function split(text: Text, separator: Text): Value[] {
  const pieces = unitsOf(text).split(unitsOf(separator));
  return typeof text === 'string' ? pieces : pieces.map(text.units.length === text.length ? narrowText : textFrom);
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
  contains: (text, part) => units(text).includes(units(part)),
  startsWith: (text, prefix) => holdsAt(asText(text), asText(prefix), 0),
  endsWith: (text, suffix) => holdsAt(asText(text), asText(suffix), asText(text).length - asText(suffix).length),
  split: (text, separator) => {
    if (separator === '' || asText(text).length > LONGEST_SPLIT) return undefined;
    return List.of(split(asText(text), asText(separator)));
  },
  join: (parts, separator) => join(asList(parts), asText(separator)),
  chars: (text) => eachCode(asText(text), textOfCode),
  codePoints: (text) => eachCode(asText(text), (code) => code),
  fromCodePoint: (code) => (isScalar(code) ? textOfCode(code) : undefined),
  fromCodePoints: (codes) => {
    const items = asList(codes).toArray();
    if (!items.every(isScalar)) return undefined;
    return items.reduce<Text>((text, code) => concatText(text, textOfCode(code)), '');
  },
};

/** The externs of `Theta.Internal.Primitive`, except those in `world.ts` and those that only compiled code calls. */
import { panic } from '../errors.js';
import { Native } from '../machine.js';
import { alike, compare } from '../values/compare.js';
import { Dict, flatPairs } from '../values/dict.js';
import { asList, asNumber, asText, isBelow } from '../values/expect.js';
import { checkListLength, EMPTY_LIST, List } from '../values/list.js';
import { show, toText } from '../values/show.js';
import { codeAt, concatText, findText, isText, sliceText, textFrom, textOfCode, unitsOf } from '../values/text.js';
import { bitCount } from '../values/trie.js';
import { COMPOUND, NONE, optional, Sym, symbol, VOID, type Value } from '../values/value.js';
import type { Natives } from './index.js';

const double = new DataView(new ArrayBuffer(8));

function word(number: Value, offset: number): number {
  double.setFloat64(0, asNumber(number));
  return double.getUint32(offset);
}

function compound(form: string, parts: () => Value[], name = '', labels: readonly string[] = [], text?: Value): Value {
  const viewParts = (): Value => List.of(parts().map(view));
  const { closure } = new Native('parts', 0, viewParts, viewParts);
  return [COMPOUND, symbol(form), name, List.of([...labels]), closure, optional(text), NONE];
}

function view(value: Value): Value {
  if (typeof value !== 'object' || isText(value) || value instanceof Sym || value === VOID) return value;
  if (value instanceof List) return compound('list', () => value.toArray());
  if (value instanceof Dict) return compound('dict', () => flatPairs(value.entries()));
  if (!Array.isArray(value)) return compound('function', () => []);
  const [{ isTuple, sortName, labels, own }, ...fields] = value;
  const shown = (): Value => toText(value);
  const text = own.show === null ? undefined : new Native('text', 0, shown, shown).closure;
  return compound(isTuple ? 'tuple' : 'struct', () => fields, sortName, labels, text);
}

export const PRIMITIVES = {
  inBounds: (length, index) => isBelow(index, asNumber(length)),
  min: (a, b) => Math.min(asNumber(a), asNumber(b)),
  max: (a, b) => Math.max(asNumber(a), asNumber(b)),
  listLength: (list) => asList(list).length,
  listItem: (list, index) => (isBelow(index, asList(list).length) ? (list as List).at(index) : undefined),
  listReserve: (room) => {
    checkListLength(asNumber(room));
    return EMPTY_LIST;
  },
  listSet: (list, index, item) => (isBelow(index, asList(list).length) ? (list as List).set(index, item) : undefined),
  listAppend: (list, item) => asList(list).append(item),
  listFill: (list, item) => asList(list).append(item),
  listPrepend: (list, item) => asList(list).prepend(item),
  listConcat: (list, other) => asList(list).concat(asList(other)),
  listVacate: (list) => list,
  claim: (object) => object,
  overwriteFirst: (list, item) => {
    asList(list).overwriteFirst(item);
    return VOID;
  },
  listSlice: (list, from, to) =>
    isBelow(to, asList(list).length + 1) && isBelow(from, to + 1) ? (list as List).slice(from, to) : undefined,

  stringLength: (text) => asText(text).length,
  stringCodeAt: (text, index) => (isText(text) && isBelow(index, text.length) ? codeAt(text, index) : undefined),
  stringSlice: (text, from, to) =>
    isText(text) && isBelow(to, text.length + 1) && isBelow(from, to + 1) ? sliceText(text, from, to) : undefined,
  stringAppendCode: (text, code) => concatText(asText(text), textOfCode(asNumber(code))),
  stringFind: (text, part, from) =>
    isBelow(from, asText(text).length + 1) ? findText(asText(text), asText(part), from) : -1,

  sqrt: (number) => Math.sqrt(asNumber(number)),
  floor: (number) => Math.floor(asNumber(number)),
  ceil: (number) => Math.ceil(asNumber(number)),
  trunc: (number) => Math.trunc(asNumber(number)),
  abs: (number) => Math.abs(asNumber(number)),
  highBits: (number) => word(number, 0),
  lowBits: (number) => word(number, 4),
  asPower: (power) => power,
  fromBits: (high, low) => {
    double.setUint32(0, asNumber(high));
    double.setUint32(4, asNumber(low));
    return double.getFloat64(0);
  },

  bitAnd: (left, right) => (asNumber(left) & asNumber(right)) >>> 0,
  bitOr: (left, right) => (asNumber(left) | asNumber(right)) >>> 0,
  bitXor: (left, right) => (asNumber(left) ^ asNumber(right)) >>> 0,
  bitShiftLeft: (bits, count) => (asNumber(bits) << asNumber(count)) >>> 0,
  bitShiftRight: (bits, count) => asNumber(bits) >>> asNumber(count),
  bitMultiply: (left, right) => Math.imul(asNumber(left), asNumber(right)) >>> 0,
  bitCount: (bits) => bitCount(asNumber(bits) | 0),

  panic: (message) => {
    throw panic(unitsOf(asText(message)));
  },
  show: (value) => textFrom(show(value)),
  text: toText,
  compare,
  sameKey: alike,
  view,
} satisfies Natives;

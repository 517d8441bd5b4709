/**
 * A Theta string counts code points. A short one without surrogate pairs is a JavaScript string, where units are code
 * points. Any other is a `WideText`: a `Run` in one piece, or a `Rope` of many. No string is both plain and wide, so
 * each is made by the functions here.
 */
import { Rope } from './rope.js';
import {
  countCodePoints, detached, joinFlat, LONGEST_PLAIN, measuredText, Run, SHORTEST_SHARED, WideText, type Flat,
} from './run.js';

export { WideText };
export type Text = string | WideText;

const SURROGATE = /[\uD800-\uDFFF]/;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof WideText;
}

export function unitsOf(text: Text): string {
  return typeof text === 'string' ? text : text.units;
}

/** For a string that is known to hold no surrogate. */
export function narrowText(units: string): Text {
  return units.length <= LONGEST_PLAIN ? units : new Run(units, units.length);
}

/** Takes any JavaScript string; a lone surrogate becomes U+FFFD. */
export function textFrom(units: string): Text {
  if (!SURROGATE.test(units)) return narrowText(units);
  const wellFormed = units.replace(/\p{Surrogate}/gu, '\uFFFD');
  return measuredText(wellFormed, countCodePoints(wellFormed, 0, wellFormed.length));
}

export function textOfCode(code: number): Text {
  return code < 0x10000 ? String.fromCharCode(code) : new Run(String.fromCodePoint(code), 1);
}

function concatWide(left: Text, right: Text): Text {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  if (left.length + right.length <= LONGEST_PLAIN) return joinFlat(left as Flat, right as Flat);
  return Rope.join(left as Flat | Rope, right as Flat | Rope);
}

export function concatText(left: Text, right: Text): Text {
  const isPlain = typeof left === 'string' && typeof right === 'string' && left.length + right.length <= LONGEST_PLAIN;
  return isPlain ? left + right : concatWide(left, right);
}

/** Beyond this, copying a text into one piece may cost more than joining it did. */
const LONGEST_FLATTENED = 256;

/** Keeps the engine from dropping a read as unused. */
const lastRead = { unit: 0 };

/** An engine keeps a joined string as a tree of its parts, several times its size, until it is read. */
export function flattened(text: Text): Text {
  const isTree = typeof text === 'string' && text.length >= SHORTEST_SHARED && text.length <= LONGEST_FLATTENED;
  if (isTree) lastRead.unit = text.charCodeAt(0);
  return text;
}

export function sliceText(text: Text, from: number, to: number): Text {
  return typeof text === 'string' ? detached(text.slice(from, to), text.length) : text.slice(from, to);
}

export function codeAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text.codeAt(index);
}

/** Whether `part` stands at `position`. The text must be long enough to hold it there. */
export function hasTextAt(text: Text, part: Text, position: number): boolean {
  if (typeof text === 'string') return text.startsWith(unitsOf(part), position);
  for (let i = 0; i < part.length; i++) if (text.codeAt(position + i) !== codeAt(part, i)) return false;
  return true;
}

/** The first position of `part` at or after `from`, or -1. */
export function findText(text: Text, part: Text, from: number): number {
  return typeof text === 'string' ? text.indexOf(unitsOf(part), from) : text.find(unitsOf(part), from);
}

function compareUnits(first: string, second: string): number {
  if (first === second) return 0;
  const shared = Math.min(first.length, second.length);
  let offset = 0;
  while (offset < shared && first.charCodeAt(offset) === second.charCodeAt(offset)) offset++;
  if (offset === shared) return Math.sign(first.length - second.length);
  return Math.sign(first.codePointAt(offset)! - second.codePointAt(offset)!);
}

/** Compares stretches that double, so that the cost follows the distance to the first difference. */
function compareRopes(left: Text, right: Text): number {
  const shared = Math.min(left.length, right.length);
  for (let from = 0, to = 0; from < shared; from = to) {
    to = Math.min(2 * from + 8, shared);
    const order = compareUnits(unitsOf(sliceText(left, from, to)), unitsOf(sliceText(right, from, to)));
    if (order !== 0) return order;
  }
  return Math.sign(left.length - right.length);
}

export function compareText(left: Text, right: Text): number {
  if (typeof left === 'string' && typeof right === 'string') {
    if (left.length === 1 && right.length === 1) return Math.sign(left.charCodeAt(0) - right.charCodeAt(0));
    return left === right ? 0 : left < right ? -1 : 1;
  }
  if (left === right) return 0;
  if (left instanceof Rope || right instanceof Rope) return compareRopes(left, right);
  return compareUnits(unitsOf(left), unitsOf(right));
}

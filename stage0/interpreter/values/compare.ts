/** `==`, key matching and `compare` are one walk over two values, with its own stack, under four rules. */
import { panic } from '../errors.js';
import { Closure } from '../machine.js';
import { Dict, flatPairs } from './dict.js';
import { asNumber } from './expect.js';
import { List } from './list.js';
import { mergeSort } from './merge-sort.js';
import { callOwn } from './own-methods.js';
import { compareText, isText, textFrom } from './text.js';
import { Sym, VOID, type Aggregate, type Value } from './value.js';

/** `structure` is `order` without a struct's own `Order`. */
type Rule = 'equal' | 'sameKey' | 'order' | 'structure';

const sorts = (rule: Rule): boolean => rule === 'order' || rule === 'structure';

/** A part is `undefined` where a dict lacks the other's key. */
type Parts = readonly unknown[] | List;

/** The parts of two compound values that are still to be compared. */
class Pending {
  constructor(
    readonly left: Parts,
    readonly right: Parts,
    public index: number,
    readonly end: number,
    /** The result if all the parts compare equal: the sign of the difference in length. */
    readonly tie: number,
    public outer: Pending | null = null,
  ) {}
}

function partAt(parts: Parts, index: number): Value | undefined {
  return parts instanceof List ? parts.at(index) : (parts[index] as Value | undefined);
}

function sequences(left: Parts, right: Parts, first: number, rule: Rule): number | Pending {
  const tie = Math.sign(left.length - right.length);
  if (tie !== 0 && !sorts(rule)) return tie;
  return new Pending(left, right, first, Math.min(left.length, right.length), tie);
}

function aggregates(left: Aggregate, right: Aggregate, rule: Rule): number | Pending {
  if (left[0] !== right[0]) {
    if (left[0].isTuple && right[0].isTuple) return sequences(left, right, 1, rule);
    return left[0].sortName < right[0].sortName ? -1 : 1;
  }
  const own = rule === 'order' ? left[0].own.compare : null;
  if (own !== null) return numbers(asNumber(callOwn(own, [left, right])), 0, rule);
  // Leading numbers and plain strings need no stack.
  for (let offset = 1; offset < left.length; offset++) {
    const a = left[offset], b = right[offset];
    if (typeof a === 'number' && typeof b === 'number') {
      const order = numbers(a, b, rule);
      if (order !== 0) return order;
    } else if (typeof a !== 'string' || typeof b !== 'string') {
      return sequences(left, right, offset, rule);
    } else if (a !== b) {
      return a < b ? -1 : 1;
    }
  }
  return 0;
}

/** Keys that tie under an own `Order` go by their structure, so that equal dicts compare as equal. */
function sortedParts(dict: Dict, rule: Rule): Value[] {
  return flatPairs(mergeSort([...dict.entries()], ({ key: left }, { key: right }) =>
    difference(left, right, rule) || difference(left, right, 'structure')));
}

function dicts(left: Dict, right: Dict, rule: Rule): number | Pending {
  if (sorts(rule)) return sequences(sortedParts(left, rule), sortedParts(right, rule), 0, rule);
  if (left.size !== right.size) return 1;
  const entries = left.entries();
  return sequences(entries.map(({ value }) => value), entries.map(({ key }) => right.get(key)), 0, rule);
}

function numbers(left: number, right: number, rule: Rule): number {
  if (left < right) return -1;
  if (left > right) return 1;
  if (left === right) return 0;
  return rule === 'equal' ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

function rank(value: Value): number {
  if (typeof value === 'number') return 0;
  if (isText(value)) return 1;
  if (value instanceof Sym) return 2;
  if (typeof value === 'boolean') return value ? 4 : 3;
  if (value === VOID) return 5;
  if (value instanceof List) return 6;
  if (Array.isArray(value)) return value[0].isTuple ? 7 : 8;
  return value instanceof Dict ? 9 : 10;
}

/** Compares the outermost level. */
function level(left: Value, right: Value, rule: Rule): number | Pending {
  if (typeof left === 'number' && typeof right === 'number') return numbers(left, right, rule);
  if (Array.isArray(left) && Array.isArray(right)) return aggregates(left, right, rule);
  if (isText(left) && isText(right)) {
    return !sorts(rule) && left.length !== right.length ? 1 : compareText(left, right);
  }
  if (left instanceof Sym && right instanceof Sym) {
    return left === right ? 0 : sorts(rule) ? compareText(textFrom(left.name), textFrom(right.name)) : 1;
  }
  if (left instanceof List && right instanceof List) return sequences(left, right, 0, rule);
  if (left instanceof Dict && right instanceof Dict) return dicts(left, right, rule);
  if (typeof left === 'bigint' && typeof right === 'bigint') return Number(left > right) - Number(left < right);
  const functions = Number(left instanceof Closure) + Number(right instanceof Closure);
  if (functions >= (sorts(rule) ? 1 : 2)) throw panic('functions cannot be compared');
  return Math.sign(rank(left) - rank(right));
}

function difference(left: Value, right: Value, rule: Rule): number {
  const outermost = level(left, right, rule);
  return typeof outermost === 'number' ? outermost : differenceOfParts(outermost, rule);
}

function differenceOfParts(outermost: Pending, rule: Rule): number {
  for (let top: Pending | null = outermost; top !== null; ) {
    if (top.index === top.end) {
      if (top.tie !== 0) return top.tie;
      top = top.outer;
      continue;
    }
    const index: number = top.index++;
    const other = partAt(top.right, index);
    const result: number | Pending = other === undefined ? 1 : level(partAt(top.left, index)!, other, rule);
    if (typeof result !== 'number') {
      result.outer = top.index === top.end && top.tie === 0 ? top.outer : top;
      top = result;
    } else if (result !== 0) {
      return result;
    }
  }
  return 0;
}

export function equal(left: Value, right: Value): boolean {
  if (typeof left !== 'object' || left instanceof Sym) return left === right;
  return difference(left, right, 'equal') === 0;
}

function haveSameParts(left: Aggregate, right: Aggregate): boolean {
  if (left[0] !== right[0]) return false;
  for (let offset = 1; offset < left.length; offset++) {
    const a = left[offset], b = right[offset];
    if (typeof a === 'number' && typeof b === 'number' ? a !== b : !Object.is(a, b)) return false;
  }
  return true;
}

export function sameKey(left: Value, right: Value): boolean {
  if (typeof left === 'string' && typeof right === 'string') return left === right;
  if (typeof left === 'number' && typeof right === 'number') return numbers(left, right, 'sameKey') === 0;
  if (Array.isArray(left) && Array.isArray(right) && haveSameParts(left, right)) return true;
  return left === right || difference(left, right, 'sameKey') === 0;
}

/** `sameKey`, but functions are refused even where they are one and the same. */
export function alike(left: Value, right: Value): boolean {
  return difference(left, right, 'sameKey') === 0;
}

/** -1, 0 or 1, in a total order of the values without functions. */
export function compare(left: Value, right: Value): number {
  if (typeof left === 'number' && typeof right === 'number') return numbers(left, right, 'order');
  return difference(left, right, 'order');
}

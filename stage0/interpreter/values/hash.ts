import { panic } from '../errors.js';
import { Closure } from '../machine.js';
import { Dict } from './dict.js';
import { List } from './list.js';
import { WideText } from './text.js';
import { Sym, type Aggregate, type Value } from './value.js';

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Keeps a hash within what every engine stores as a small integer. */
const SMALL = 0x3fffffff;

function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashUnits(units: string): number {
  let state = units.length;
  for (let index = 0; index < units.length; index++) state = Math.imul(state ^ units.charCodeAt(index), 0x01000193);
  return state ^ (state >>> 15);
}

function hashNumber(number: number): number {
  if ((number | 0) === number) return mix(0, number);
  if (Number.isNaN(number)) return 1;
  double[0] = number;
  return mix(mix(0, halves[0]), halves[1]);
}

/** Hashes the outermost level, and leaves the parts in `pending`. */
function hashLevel(value: Value, pending: Value[]): number {
  if (typeof value === 'string') return hashUnits(value);
  if (typeof value === 'number') return hashNumber(value);
  if (Array.isArray(value)) {
    for (let offset = 1; offset < value.length; offset++) pending.push(value[offset] as Value);
    return value[0].tag;
  }
  if (value instanceof Sym) return value.tag;
  if (value instanceof WideText) return hashUnits(value.units);
  if (value instanceof List) {
    for (let index = 0; index < value.length; index++) pending.push(value.at(index));
    return value.length;
  }
  if (value instanceof Dict) {
    return value.entries().reduce((sum, entry) => (sum + mix(hash(entry.key) + 1, 3 * hash(entry.value))) | 0, 0);
  }
  if (typeof value === 'bigint') return hashNumber(Number(value % 9_007_199_254_740_881n));
  if (value instanceof Closure) throw panic('functions cannot be compared');
  return value === true ? 1 : 0;
}

/** The usual compound key: a tuple or a struct of numbers, plain strings and symbols. Any other gives -1. */
function hashFlat(key: Aggregate): number {
  let state = key[0].tag;
  for (let offset = 1; offset < key.length; offset++) {
    const part = key[offset];
    if (typeof part === 'number') state = mix(state + 1, hashNumber(part));
    else if (typeof part === 'string') state = mix(state + 1, hashUnits(part));
    else if (part instanceof Sym) state = mix(state + 1, part.tag);
    else return -1;
  }
  return state & SMALL;
}

/** Equal for values that are the same key. */
export function hash(key: Value): number {
  if (typeof key === 'string') return hashUnits(key) & SMALL;
  if (typeof key === 'number') return hashNumber(key) & SMALL;
  const flat = Array.isArray(key) ? hashFlat(key) : key instanceof Sym ? mix(0, key.tag) & SMALL : -1;
  return flat >= 0 ? flat : hashDeep(key);
}

function hashDeep(key: Value): number {
  const pending: Value[] = [];
  let state = 0;
  for (let next: Value | undefined = key; next !== undefined; next = pending.pop()) {
    state = mix(state + 1, hashLevel(next, pending));
  }
  return state & SMALL;
}

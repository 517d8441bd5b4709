/**
 * Native versions of the most used functions of `Theta.List`. A callback may overwrite the
 * list's store, so items are read one by one.
 */
import { Callback } from '../machine.js';
import { compare, equal } from '../values/compare.js';
import { asBoolean, asList, asNumber, isBelow, mismatch } from '../values/expect.js';
import { blankItems, EMPTY_LIST, List } from '../values/list.js';
import { mergeSort } from '../values/merge-sort.js';
import { NONE, optional, PAIR, SOME, VOID, type Value } from '../values/value.js';
import { frequencies, grouped } from './grouping.js';
import type { Natives } from './index.js';
import { PRIMITIVES } from './primitives.js';
import { sortedByKeys } from './sorting.js';

/** Longer lists are left to the library, which knows the limit. */
const LONGEST_MADE = 2 ** 25;

function generate(length: Value, make: (index: number) => Value): List | undefined {
  if (!isBelow(length, LONGEST_MADE)) return undefined;
  const items = blankItems(length);
  for (let index = 0; index < length; index++) items[index] = make(index);
  return List.of(items);
}

function range(from: number, length: number): List | undefined {
  if (!isBelow(length, LONGEST_MADE)) return undefined;
  const items = blankItems(length);
  for (let index = 0; index < length; index++) items[index] = from + index;
  return List.of(items);
}

/** The first position where the test gives `wanted`, or the length. */
function search(list: List, test: Value, wanted: boolean): number {
  const callback = new Callback(test, 1);
  let index = 0;
  while (index < list.length && asBoolean(callback.apply(list.at(index))) !== wanted) index++;
  return index;
}

function positionOf(list: List, item: Value): number {
  let index = 0;
  while (index < list.length && !equal(list.at(index), item)) index++;
  return index;
}

function itemAt(list: List, index: Value): Value {
  return isBelow(asNumber(index), list.length) ? optional(list.at(index as number)) : NONE;
}

function found(list: List, index: number): Value {
  return index < list.length ? optional(index) : NONE;
}

/** A function of two parameters also gets the position. */
function mapped(list: List, change: Value, arity: 1 | 2 = 1): Value[] {
  const callback = new Callback(change, arity);
  const items = blankItems(list.length);
  for (let index = 0; index < list.length; index++) items[index] = callback.apply(list.at(index), index);
  return items;
}

function filtered(list: List, test: Value): Value[] {
  const callback = new Callback(test, 1);
  const kept = blankItems(0);
  for (let index = 0; index < list.length; index++) {
    const item = list.at(index);
    if (asBoolean(callback.apply(item))) kept.push(item);
  }
  return kept;
}

function counted(list: List, test: Value): number {
  const callback = new Callback(test, 1);
  let count = 0;
  for (let index = 0; index < list.length; index++) if (asBoolean(callback.apply(list.at(index)))) count++;
  return count;
}

function picked(list: List, pick: Value): Value[] {
  const callback = new Callback(pick, 1);
  const kept = blankItems(0);
  for (let index = 0; index < list.length; index++) {
    const option = callback.apply(list.at(index));
    if (Array.isArray(option) && option[0] === SOME) kept.push(option[1]);
    else if (option !== NONE) throw mismatch('an Option', option);
  }
  return kept;
}

/** A step of three parameters also gets the position. */
function reduced(list: List, start: Value, step: Value, arity: 2 | 3): Value {
  const callback = new Callback(step, arity);
  let result = start;
  for (let index = 0; index < list.length; index++) result = callback.apply(result, list.at(index), index);
  return result;
}

/** The first item with the least key, for a `sign` of -1, or with the greatest, for 1. */
function extreme(list: List, keys: readonly Value[], sign: number): Value {
  let best = 0;
  for (let index = 1; index < keys.length; index++) if (compare(keys[index], keys[best]) === sign) best = index;
  return itemAt(list, best);
}

function sum(list: List): number {
  let total = 0;
  for (let index = 0; index < list.length; index++) total += asNumber(list.at(index));
  return total;
}

function flattened(lists: readonly Value[]): List {
  return lists.reduce<List>((joined, list) => joined.concat(asList(list)), EMPTY_LIST);
}

export const LIST: Natives = {
  isEmpty: (xs) => asList(xs).length === 0,
  get: (xs, index) => itemAt(asList(xs), index),
  first: (xs) => itemAt(asList(xs), 0),
  last: (xs) => itemAt(asList(xs), asList(xs).length - 1),

  range: (from, to) => range(asNumber(from), asNumber(to) - asNumber(from)),
  repeat: (item, times) => (isBelow(times, LONGEST_MADE) ? List.of(blankItems(times).fill(item)) : undefined),
  generate: (length, make) => {
    const callback = new Callback(make, 1);
    return generate(length, (index) => callback.apply(index));
  },
  reverse: (xs) => List.of(asList(xs).toArray().reverse()),

  set: PRIMITIVES.listSet,
  update: (xs, index, change) => {
    const list = asList(xs);
    return isBelow(index, list.length) ? list.set(index, new Callback(change, 1).apply(list.at(index))) : undefined;
  },
  swap: (xs, i, j) => {
    const list = asList(xs);
    if (!isBelow(i, list.length) || !isBelow(j, list.length)) return undefined;
    const first = list.at(i);
    return list.set(i, list.at(j)).set(j, first);
  },
  slice: PRIMITIVES.listSlice,
  take: (xs, size) => PRIMITIVES.listSlice(xs, 0, size),
  drop: (xs, size) => PRIMITIVES.listSlice(xs, size, asList(xs).length),

  map: (xs, change) => (asList(xs).length === 0 ? xs : List.of(mapped(asList(xs), change))),
  mapIndexed: (xs, change) => List.of(mapped(asList(xs), change, 2)),
  filter: (xs, test) => List.of(filtered(asList(xs), test)),
  flatMap: (xs, expand) => flattened(mapped(asList(xs), expand)),
  flatten: (lists) => flattened(asList(lists).toArray()),
  filterMap: (xs, pick) => List.of(picked(asList(xs), pick)),
  reduce: (xs, start, step) => reduced(asList(xs), start, step, 2),
  reduceIndexed: (xs, start, step) => reduced(asList(xs), start, step, 3),
  scan: (xs, start, step) => {
    const list = asList(xs);
    const callback = new Callback(step, 2);
    let state = start;
    return generate(list.length, (index) => (state = callback.apply(state, list.at(index))));
  },
  each: (xs, action) => {
    const list = asList(xs);
    const callback = new Callback(action, 1);
    for (let index = 0; index < list.length; index++) callback.apply(list.at(index));
    return VOID;
  },
  zip: (xs, ys) => {
    const [left, right] = [asList(xs), asList(ys)];
    return generate(Math.min(left.length, right.length), (index) => [PAIR, left.at(index), right.at(index)]);
  },
  zipWith: (xs, ys, combine) => {
    const [left, right] = [asList(xs), asList(ys)];
    const callback = new Callback(combine, 2);
    return generate(Math.min(left.length, right.length), (index) => callback.apply(left.at(index), right.at(index)));
  },
  groupBy: (xs, key) => grouped(asList(xs), key),
  frequencies: (xs) => frequencies(asList(xs)),

  min: (xs) => extreme(asList(xs), asList(xs).toArray(), -1),
  max: (xs) => extreme(asList(xs), asList(xs).toArray(), 1),
  minBy: (xs, key) => extreme(asList(xs), mapped(asList(xs), key), -1),
  maxBy: (xs, key) => extreme(asList(xs), mapped(asList(xs), key), 1),
  count: (xs, test) => counted(asList(xs), test),
  sum: (xs) => sum(asList(xs)),

  find: (xs, test) => itemAt(asList(xs), search(asList(xs), test, true)),
  findIndex: (xs, test) => found(asList(xs), search(asList(xs), test, true)),
  indexOf: (xs, item) => found(asList(xs), positionOf(asList(xs), item)),
  includes: (xs, item) => positionOf(asList(xs), item) < asList(xs).length,
  any: (xs, test) => search(asList(xs), test, true) < asList(xs).length,
  all: (xs, test) => search(asList(xs), test, false) === asList(xs).length,

  sort: (xs) => {
    const items = asList(xs).toArray();
    return List.of(sortedByKeys(items, items));
  },
  sortWith: (xs, order) => {
    const callback = new Callback(order, 2);
    return List.of(mergeSort(asList(xs).toArray(), (a, b) => asNumber(callback.apply(a, b))));
  },
  sortBy: (xs, key) => List.of(sortedByKeys(asList(xs).toArray(), mapped(asList(xs), key))),
};

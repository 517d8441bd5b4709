/** The busiest functions of `Theta.List`. A callback may update the list being walked, so items are read one by one. */
import { call1, call2 } from '../machine.js';
import { compare, equal } from '../values/compare.js';
import { asBoolean, asList, asNumber, isBelow } from '../values/expect.js';
import { List } from '../values/list.js';
import { NONE, optional, PAIR, VOID, type Value } from '../values/value.js';
import type { Natives } from './index.js';
import { PRIMITIVES } from './primitives.js';

/** Longer lists are left to the library, which knows the limit. */
const LONGEST_MADE = 2 ** 25;

function generate(length: Value, make: (index: number) => Value): List | undefined {
  if (!isBelow(length, LONGEST_MADE)) return undefined;
  const items: Value[] = [];
  for (let index = 0; index < length; index++) items.push(make(index));
  return List.of(items);
}

/** The first position where the test gives `wanted`, or the length. */
function search(list: List, test: Value, wanted: boolean): number {
  let index = 0;
  while (index < list.length && asBoolean(call1(test, list.at(index))) !== wanted) index++;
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

function isSortable(value: Value): boolean {
  return typeof value !== 'object';
}

export const LIST: Natives = {
  length: PRIMITIVES.listLength,
  isEmpty: (xs) => asList(xs).length === 0,
  get: (xs, index) => itemAt(asList(xs), index),
  first: (xs) => itemAt(asList(xs), 0),
  last: (xs) => itemAt(asList(xs), asList(xs).length - 1),

  range: (from, to) => generate(asNumber(to) - asNumber(from), (index) => (from as number) + index),
  repeat: (item, times) => generate(times, () => item),
  generate: (length, make) => generate(length, (index) => call1(make, index)),
  reverse: (xs) => List.of(asList(xs).toArray().reverse()),

  set: PRIMITIVES.listSet,
  append: PRIMITIVES.listAppend,
  prepend: PRIMITIVES.listPrepend,
  concat: PRIMITIVES.listConcat,
  slice: PRIMITIVES.listSlice,
  take: (xs, size) => PRIMITIVES.listSlice(xs, 0, size),
  drop: (xs, size) => PRIMITIVES.listSlice(xs, size, asList(xs).length),

  map: (xs, change) => {
    const list = asList(xs);
    if (list.length === 0) return list;
    const items: Value[] = [];
    for (let index = 0; index < list.length; index++) items.push(call1(change, list.at(index)));
    return List.of(items);
  },
  mapIndexed: (xs, change) => generate(asList(xs).length, (index) => call2(change, (xs as List).at(index), index)),
  filter: (xs, test) => {
    const list = asList(xs);
    const kept: Value[] = [];
    for (let index = 0; index < list.length; index++) {
      const item = list.at(index);
      if (asBoolean(call1(test, item))) kept.push(item);
    }
    return List.of(kept);
  },
  reduce: (xs, start, step) => {
    const list = asList(xs);
    let result = start;
    for (let index = 0; index < list.length; index++) result = call2(step, result, list.at(index));
    return result;
  },
  each: (xs, action) => {
    const list = asList(xs);
    for (let index = 0; index < list.length; index++) call1(action, list.at(index));
    return VOID;
  },
  zip: (xs, ys) =>
    generate(Math.min(asList(xs).length, asList(ys).length), (index) => [PAIR, (xs as List).at(index), (ys as List).at(index)]),

  find: (xs, test) => itemAt(asList(xs), search(asList(xs), test, true)),
  findIndex: (xs, test) => found(asList(xs), search(asList(xs), test, true)),
  indexOf: (xs, item) => found(asList(xs), positionOf(asList(xs), item)),
  includes: (xs, item) => positionOf(asList(xs), item) < asList(xs).length,
  any: (xs, test) => search(asList(xs), test, true) < asList(xs).length,
  all: (xs, test) => search(asList(xs), test, false) === asList(xs).length,

  // With a function among the items, which comparisons are made decides whether sorting fails.
  sort: (xs) => {
    const items = asList(xs).toArray();
    return items.every(isSortable) ? List.of(items.sort(compare)) : undefined;
  },
};

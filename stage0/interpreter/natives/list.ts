/**
 * Native versions of the most used functions of `Theta.List`. A callback may overwrite the
 * list's store, so items are read one by one.
 */
import { Callback } from '../machine.js';
import { compare, equal } from '../values/compare.js';
import { asBoolean, asList, asNumber, isBelow } from '../values/expect.js';
import { blankItems, EMPTY_LIST, List } from '../values/list.js';
import { NONE, optional, PAIR, VOID, type Value } from '../values/value.js';
import type { Natives } from './index.js';
import { PRIMITIVES } from './primitives.js';

/** Longer lists are left to the library, which knows the limit. */
const LONGEST_MADE = 2 ** 25;

function generate(length: Value, make: (index: number) => Value): List | undefined {
  if (!isBelow(length, LONGEST_MADE)) return undefined;
  const items = blankItems(length);
  for (let index = 0; index < length; index++) items[index] = make(index);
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

/**
 * Makes the same comparisons as `Theta.Internal.Sort`, in the same order, since `order` may
 * print or be inconsistent.
 */
function mergeSort<Item>(items: Item[], order: (earlier: Item, later: Item) => number): Item[] {
  const { length } = items;
  let [source, target] = [items, items.slice()];
  for (let width = 1; width < length; width *= 2) {
    for (let from = 0; from < length; from += 2 * width) {
      const middle = Math.min(from + width, length);
      const end = Math.min(middle + width, length);
      for (let left = from, right = middle, next = from; next < end; next++) {
        const takesLater = right < end && (left === middle || order(source[left], source[right]) > 0);
        target[next] = takesLater ? source[right++] : source[left++];
      }
    }
    [source, target] = [target, source];
  }
  return source;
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

  range: (from, to) => generate(asNumber(to) - asNumber(from), (index) => (from as number) + index),
  repeat: (item, times) => generate(times, () => item),
  generate: (length, make) => {
    const callback = new Callback(make, 1);
    return generate(length, (index) => callback.apply(index));
  },
  reverse: (xs) => List.of(asList(xs).toArray().reverse()),

  set: PRIMITIVES.listSet,
  slice: PRIMITIVES.listSlice,
  take: (xs, size) => PRIMITIVES.listSlice(xs, 0, size),
  drop: (xs, size) => PRIMITIVES.listSlice(xs, size, asList(xs).length),

  map: (xs, change) => (asList(xs).length === 0 ? xs : List.of(mapped(asList(xs), change))),
  mapIndexed: (xs, change) => List.of(mapped(asList(xs), change, 2)),
  filter: (xs, test) => List.of(filtered(asList(xs), test)),
  flatMap: (xs, expand) => flattened(mapped(asList(xs), expand)),
  flatten: (lists) => flattened(asList(lists).toArray()),
  reduce: (xs, start, step) => {
    const list = asList(xs);
    const callback = new Callback(step, 2);
    let result = start;
    for (let index = 0; index < list.length; index++) result = callback.apply(result, list.at(index));
    return result;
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
  count: (xs, test) => filtered(asList(xs), test).length,
  sum: (xs) => sum(asList(xs)),

  find: (xs, test) => itemAt(asList(xs), search(asList(xs), test, true)),
  findIndex: (xs, test) => found(asList(xs), search(asList(xs), test, true)),
  indexOf: (xs, item) => found(asList(xs), positionOf(asList(xs), item)),
  includes: (xs, item) => positionOf(asList(xs), item) < asList(xs).length,
  any: (xs, test) => search(asList(xs), test, true) < asList(xs).length,
  all: (xs, test) => search(asList(xs), test, false) === asList(xs).length,

  sort: (xs) => List.of(mergeSort(asList(xs).toArray(), compare)),
  sortWith: (xs, order) => {
    const callback = new Callback(order, 2);
    return List.of(mergeSort(asList(xs).toArray(), (a, b) => asNumber(callback.apply(a, b))));
  },
  sortBy: (xs, key) => {
    const keys = mapped(asList(xs), key);
    const ranking = mergeSort([...keys.keys()], (i, j) => compare(keys[i], keys[j]));
    return List.of(ranking.map((index) => asList(xs).at(index)));
  },
};

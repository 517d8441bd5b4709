/** The functions of `Theta.Dict` that touch its table. The interpreter cannot do without these. */
import { Callback } from '../machine.js';
import { asDict } from '../values/expect.js';
import { blankItems, List } from '../values/list.js';
import { optional, PAIR, type Value } from '../values/value.js';
import type { Natives } from './index.js';

function listed(dict: Value, itemOf: (key: Value, value: Value) => Value): List {
  const flat = asDict(dict).flat(), items = blankItems(flat.length >> 1);
  for (let place = 0; place < flat.length; place += 2) items[place >> 1] = itemOf(flat[place], flat[place + 1]);
  return List.of(items);
}

export const DICT: Natives = {
  size: (dict) => asDict(dict).size,
  has: (dict, key) => asDict(dict).get(key) !== undefined,
  get: (dict, key) => optional(asDict(dict).get(key)),
  getOr: (dict, key, fallback) => asDict(dict).get(key) ?? fallback,
  put: (dict, key, value) => asDict(dict).put(key, value),
  remove: (dict, key) => asDict(dict).remove(key),
  update: (dict, key, start, change) => asDict(dict).update(key, start, new Callback(change, 1)),
  keys: (dict) => listed(dict, (key) => key),
  values: (dict) => listed(dict, (_, value) => value),
  entries: (dict) => listed(dict, (key, value) => [PAIR, key, value]),
  merge: (dict, other) => asDict(dict).merge(asDict(other)),
};

/** The functions of `Theta.Dict` that touch its table. The interpreter cannot do without these. */
import { Callback } from '../machine.js';
import { asDict } from '../values/expect.js';
import { List } from '../values/list.js';
import { optional, PAIR, type Value } from '../values/value.js';
import type { Natives } from './index.js';

export const DICT: Natives = {
  size: (dict) => asDict(dict).size,
  has: (dict, key) => asDict(dict).get(key) !== undefined,
  get: (dict, key) => optional(asDict(dict).get(key)),
  getOr: (dict, key, fallback) => asDict(dict).get(key) ?? fallback,
  put: (dict, key, value) => asDict(dict).put(key, value),
  remove: (dict, key) => asDict(dict).remove(key),
  update: (dict, key, start, change) => asDict(dict).update(key, start, new Callback(change, 1)),
  keys: (dict) => List.of(asDict(dict).entries().map(({ key }) => key)),
  values: (dict) => List.of(asDict(dict).entries().map(({ value }) => value)),
  entries: (dict) => List.of(asDict(dict).entries().map(({ key, value }): Value => [PAIR, key, value])),
  merge: (dict, other) => asDict(dict).merge(asDict(other)),
};

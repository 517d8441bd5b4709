/** Dicts made from lists. Each key is numbered once, so the dict keeps no history of its groups or counts. */
import { Callback } from '../machine.js';
import { EMPTY_DICT, type Dict } from '../values/dict.js';
import { List } from '../values/list.js';
import type { Value } from '../values/value.js';

class Numbering {
  private numbers = EMPTY_DICT;

  /** Keys count from 0, in the order in which they first come. */
  of(key: Value): number {
    const { numbers } = this;
    const known = numbers.get(key);
    if (known === undefined) this.numbers = numbers.put(key, numbers.size);
    return (known ?? numbers.size) as number;
  }

  toDict(values: readonly Value[]): Dict {
    return this.numbers.entries().reduce((dict, { key }, number) => dict.put(key, values[number]), EMPTY_DICT);
  }
}

export function grouped(list: List, key: Value): Dict {
  const callback = new Callback(key, 1);
  const numbering = new Numbering();
  const groups: Value[][] = [];
  for (let index = 0; index < list.length; index++) {
    const item = list.at(index);
    const number = numbering.of(callback.apply(item));
    if (number === groups.length) groups.push([item]);
    else groups[number].push(item);
  }
  return numbering.toDict(groups.map(List.of));
}

export function frequencies(list: List): Dict {
  const numbering = new Numbering();
  const counts: number[] = [];
  for (let index = 0; index < list.length; index++) {
    const number = numbering.of(list.at(index));
    if (number === counts.length) counts.push(1);
    else counts[number]++;
  }
  return numbering.toDict(counts);
}

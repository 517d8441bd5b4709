/**
 * A persistent dict in order of insertion.
 *
 * Most dicts are only ever extended from their latest version, so a large one is a version of a `VersionedMap`, which
 * is a flat table. A trie on top takes what that cannot: changes to an older version.
 * A small dict of simple keys is a plain array, which each change copies. Every operation is O(log n), amortised.
 */
import { VersionedMap } from './versioned-map.js';
import { findInTrie, putInTrie, removeFromTrie, trieEntries, type Entry, type Trie } from './trie.js';
import { Sym, type Value } from './value.js';
import { work } from './work.js';

/** The size at which a dict moves to a versioned map. */
const VERSIONED_SIZE = 12;

export interface Pair {
  readonly key: Value;
  readonly value: Value;
}

/** Keys and values, alternating. */
export function flatPairs(pairs: readonly Pair[]): Value[] {
  return pairs.flatMap(({ key, value }) => [key, value]);
}

/** Whether `===` is right for this key, NaN aside: it is not for compound values or a `WideText`. */
function isSimpleKey(key: Value): boolean {
  return typeof key !== 'object' || key instanceof Sym;
}

/** The index of a simple key in an array of alternating keys and values, or the array's length if it is absent. */
function placeIn(few: readonly Value[], key: Value): number {
  let place = 0;
  if (Number.isNaN(key)) while (place < few.length && !Object.is(few[place], key)) place += 2;
  else while (place < few.length && few[place] !== key) place += 2;
  return place;
}

function small(few: readonly Value[]): Dict {
  return new Dict(null, 0, null, few.length >> 1, few.length >> 1, few);
}

export class Dict {
  constructor(
    private readonly map: VersionedMap | null,
    private readonly version: number,
    private readonly trie: Trie | null,
    readonly size: number,
    private readonly nextOrder: number,
    /** A small dict's keys and values, alternating. If this is set, `map` and `trie` are not. */
    private readonly few: readonly Value[] | null = null,
  ) {}

  get(key: Value): Value | undefined {
    const { few } = this;
    if (few === null || !isSimpleKey(key)) return this.find(key)?.value;
    const place = placeIn(few, key);
    return place < few.length ? few[place + 1] : undefined;
  }

  put(key: Value, value: Value): Dict {
    if (this.few !== null) return this.putAmongFew(this.few, key, value);
    return this.putFound(this.find(key), key, value);
  }

  /** Puts what `change` makes of the key's value, or of `start` if it has none. */
  update(key: Value, start: Value, change: { apply(old: Value): Value }): Dict {
    const { map } = this;
    if (map === null) return this.put(key, change.apply(this.get(key) ?? start));
    const { version } = map;
    const old = this.find(key);
    const value = change.apply(old?.value ?? start);
    // If `change` has written to the map, the entry may have changed.
    return this.putFound(map.version === version ? old : this.find(key), key, value);
  }

  remove(key: Value): Dict {
    if (this.few !== null && isSimpleKey(key)) return small(this.few.toSpliced(placeIn(this.few, key), 2));
    const old = this.find(key);
    if (old?.value === undefined) return this;
    if (this.size === 1) return EMPTY_DICT;
    const { map, version, trie, size, nextOrder } = this;
    if (map?.find(key, version) !== undefined) return this.changed(old, key, undefined, old.order, size - 1);
    return new Dict(map, version, removeFromTrie(trie!, key), size - 1, nextOrder);
  }

  merge(other: Dict): Dict {
    if (this.size === 0) return other;
    return other.entries().reduce<Dict>((merged, { key, value }) => merged.put(key, value), this);
  }

  /** In order of first insertion. */
  entries(): Pair[] {
    const { map, version, trie, few } = this;
    if (few !== null) {
      const pairs: Pair[] = [];
      for (let place = 0; place < few.length; place += 2) pairs.push({ key: few[place], value: few[place + 1] });
      return pairs;
    }
    const below = map?.entries(version) ?? [];
    const all = trie === null ? below : [...below.filter(({ key }) => !findInTrie(trie, key)), ...trieEntries(trie)];
    const present = all.length === this.size ? all : all.filter(({ value }) => value !== undefined);
    const isInOrder = present.every(({ order }, index) => index === 0 || present[index - 1].order < order);
    if (!isInOrder) present.sort((left, right) => left.order - right.order);
    return present.map(({ key, value }) => ({ key, value: value! }));
  }

  private putFound(old: Entry | undefined, key: Value, value: Value): Dict {
    if (old?.value !== undefined) return this.changed(old, old.key, value, old.order, this.size);
    const grown = this.changed(old, key, value, this.nextOrder, this.size + 1);
    return grown.size === VERSIONED_SIZE && grown.map === null ? grown.inNewVersionedMap() : grown;
  }

  private putAmongFew(few: readonly Value[], key: Value, value: Value): Dict {
    if (!isSimpleKey(key)) {
      return this.entries().reduce((dict, pair) => dict.put(pair.key, pair.value), EMPTY_TRIE).put(key, value);
    }
    const place = placeIn(few, key);
    const changed = new Array<Value>(Math.max(few.length, place + 2));
    changed[place] = key;
    for (let index = 0; index < few.length; index++) changed[index] = few[index];
    changed[place + 1] = value;
    return changed.length < 2 * VERSIONED_SIZE ? small(changed) : small(changed).inNewVersionedMap();
  }

  private find(key: Value): Entry | undefined {
    const { map, trie } = this;
    // The key is hashed even with no trie, since hashing is what rejects a key that holds a function.
    if (map === null) return findInTrie(trie, key);
    return (trie === null ? undefined : findInTrie(trie, key)) ?? map.find(key, this.version);
  }

  private changed(old: Entry | undefined, key: Value, value: Value | undefined, order: number, size: number): Dict {
    const { map, version, trie } = this;
    const nextOrder = Math.max(this.nextOrder, order + 1);
    if (trie !== null || map?.version !== version) {
      return new Dict(map, version, putInTrie(trie, key, value, order), size, nextOrder);
    }
    map.write(old, key, value, order);
    const dict = new Dict(map, map.version, null, size, nextOrder);
    // Once the map is mostly history, start a fresh one, so that the old values can be collected.
    return version > 4 * size + 256 ? dict.inNewVersionedMap() : dict;
  }

  private inNewVersionedMap(): Dict {
    const entries = this.entries();
    work.done += entries.length;
    const map = new VersionedMap();
    entries.forEach(({ key, value }, order) => map.write(undefined, key, value, order));
    return new Dict(map, map.version, null, this.size, this.size);
  }
}

const EMPTY_TRIE = new Dict(null, 0, null, 0, 0);
export const EMPTY_DICT = small([]);

/**
 * A persistent dict in order of insertion.
 *
 * Most dicts are only ever changed in their latest version, so a large one is a state of a `VersionedMap`, which is a
 * flat table. A trie on top takes what that cannot: changes to an older state.
 * A small dict of simple keys is a plain array, which each change copies. Every operation is O(log n), amortised.
 */
import { VersionedMap, type MapSnapshot } from './versioned-map.js';
import { findInTrie, putInTrie, removeFromTrie, trieEntries, type Entry, type Trie } from './trie.js';
import { Sym, type Value } from './value.js';

/** The size at which a dict moves to a versioned map. */
const VERSIONED_SIZE = 12;

/** What a dict may waste before it gets a fresh map, beyond a share of its size. */
const SLACK = 128;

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
  return new Dict(null, 0, null, few.length >> 1, 0, few);
}

function latestOf(snapshot: MapSnapshot, size: number): Dict {
  const { extent } = snapshot.owner;
  return new Dict(snapshot, extent, null, size, extent, null);
}

/** The keys are all different. */
function inNewMap(flat: readonly Value[]): Dict {
  const snapshot = VersionedMap.empty(), map = snapshot.owner;
  for (let at = 0; at < flat.length; at += 2) map.write(map.find(flat[at], 0), flat[at], flat[at + 1], snapshot);
  return latestOf(snapshot, flat.length >> 1);
}

export class Dict {
  constructor(
    private readonly snapshot: MapSnapshot | null,
    private readonly extent: number,
    private readonly trie: Trie | null,
    readonly size: number,
    /** The order of an entry in the map is its place. */
    private readonly nextOrder: number,
    /** A small dict's keys and values, alternating. If this is set, `snapshot` and `trie` are not. */
    private readonly few: readonly Value[] | null,
  ) {}

  /** Puts alternating keys and values in turn. It may keep the array. */
  static of(flat: readonly Value[]): Dict {
    let at = 0;
    if (flat.length < 2 * VERSIONED_SIZE) {
      while (at < flat.length && isSimpleKey(flat[at]) && placeIn(flat, flat[at]) === at) at += 2;
      if (at === flat.length) return small(flat);
    }
    let dict = EMPTY_DICT;
    for (at = 0; at < flat.length; at += 2) dict = dict.put(flat[at], flat[at + 1]);
    return dict;
  }

  get(key: Value): Value | undefined {
    const { snapshot, few } = this;
    if (snapshot !== null && this.trie === null) {
      return snapshot.owner.valueFound(snapshot.owner.find(key, this.extent), snapshot);
    }
    if (few === null || !isSimpleKey(key)) return this.entryOf(key)?.value;
    const place = placeIn(few, key);
    return place < few.length ? few[place + 1] : undefined;
  }

  put(key: Value, value: Value): Dict {
    if (this.isLatest) return this.written(this.snapshot!.owner.find(key, this.extent), key, value);
    if (this.few !== null) return this.putAmongFew(this.few, key, value);
    const old = this.entryOf(key);
    if (old?.value !== undefined) return this.branched(putInTrie(this.trie, old.key, value, old.order), this.size);
    return this.branched(putInTrie(this.trie, key, value, this.nextOrder), this.size + 1);
  }

  /** Puts what `change` makes of the key's value, or of `start` if it has none. */
  update(key: Value, start: Value, change: { apply(old: Value): Value }): Dict {
    if (!this.isLatest) return this.put(key, change.apply(this.get(key) ?? start));
    const snapshot = this.snapshot!, found = snapshot.owner.find(key, this.extent);
    const value = change.apply(snapshot.owner.valueFound(found, snapshot) ?? start);
    // `change` may have written to the map.
    return this.isLatest ? this.written(found, key, value) : this.put(key, value);
  }

  remove(key: Value): Dict {
    const { snapshot, trie, size, few } = this;
    if (few !== null && isSimpleKey(key)) return small(few.toSpliced(placeIn(few, key), 2));
    if (size > 1 && this.isLatest) return this.written(snapshot!.owner.find(key, this.extent), key, undefined);
    if (this.entryOf(key)?.value === undefined) return this;
    if (size === 1) return EMPTY_DICT;
    const isInMap = snapshot !== null && snapshot.owner.find(key, this.extent) >= 0;
    return this.branched(isInMap ? putInTrie(trie, key, undefined, 0) : removeFromTrie(trie!, key), size - 1);
  }

  merge(other: Dict): Dict {
    if (this.size === 0) return other;
    return other.entries().reduce<Dict>((merged, { key, value }) => merged.put(key, value), this);
  }

  entries(): Pair[] {
    const flat = this.flat(), pairs: Pair[] = [];
    for (let place = 0; place < flat.length; place += 2) pairs.push({ key: flat[place], value: flat[place + 1] });
    return pairs;
  }

  /** Keys and values, alternating, in order of first insertion. */
  flat(): readonly Value[] {
    const { snapshot, trie, few } = this;
    if (few !== null) return few;
    const above = trie === null ? [] : trieEntries(trie).filter(({ value }) => value !== undefined);
    above.sort((left, right) => right.order - left.order);
    const flat: Value[] = [];
    for (let place = 0; place < this.extent; place += 2) {
      const key = snapshot!.owner.keyAt(place);
      let value = snapshot!.owner.valueAt(place, snapshot!);
      if (trie !== null && value !== undefined) {
        if (above.at(-1)?.order === place) value = above.pop()!.value;
        else if (findInTrie(trie, key) !== undefined) continue;
      }
      if (value !== undefined) flat.push(key, value);
    }
    for (const { key, value } of above.reverse()) flat.push(key, value!);
    return flat;
  }

  private get isLatest(): boolean {
    const { snapshot } = this;
    return snapshot !== null && this.trie === null && snapshot.next === null && this.extent === snapshot.owner.extent;
  }

  /** For the latest state. A `value` of `undefined` removes the key. */
  private written(found: number, key: Value, value: Value | undefined): Dict {
    const before = this.snapshot!, map = before.owner;
    const old = map.valueFound(found, before);
    if (Object.is(old, value)) return this;
    const size = this.size + (old === undefined ? 1 : value === undefined ? -1 : 0);
    const snapshot = map.write(found, key, value, before);
    if (map.extent > 4 * size + SLACK) return inNewMap(latestOf(snapshot, size).flat());
    // An old dict keeps all the later snapshots alive, so their number stays near the size.
    return latestOf(snapshot.age > 2 * size + SLACK ? map.renewed() : snapshot, size);
  }

  /** Once the changes to a map's older states have cost as much as a new map, the dict at hand gets one. */
  private branched(trie: Trie | null, size: number): Dict {
    const { snapshot } = this;
    const dict = new Dict(snapshot, this.extent, trie, size, this.nextOrder + 1, null);
    if (snapshot === null) return size < VERSIONED_SIZE ? dict : inNewMap(dict.flat());
    if (++snapshot.owner.branchings < 0.75 * size + SLACK) return dict;
    snapshot.owner.branchings = 0;
    return inNewMap(dict.flat());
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
    return changed.length < 2 * VERSIONED_SIZE ? small(changed) : inNewMap(changed);
  }

  private entryOf(key: Value): Entry | undefined {
    // The key is hashed even with no trie, since hashing is what rejects a key that holds a function.
    const { snapshot } = this, above = findInTrie(this.trie, key);
    if (above !== undefined || snapshot === null) return above;
    const map = snapshot.owner, found = map.find(key, this.extent);
    if (found < 0) return undefined;
    const order = map.placeOf(found, snapshot);
    return { key: map.keyAt(order), value: map.valueAt(order, snapshot), order };
  }
}

const EMPTY_TRIE = new Dict(null, 0, null, 0, 0, null);
export const EMPTY_DICT = small([]);

/**
 * A list is a view of part of a store that many lists may share, so slicing is O(1).
 *
 * A view that ends where its store does grows by claiming the next place, at either end. Any other change overwrites
 * the store and logs the old item, which leaves the store's other views out of date. Such a view rebuilds a store of
 * its own from the log if it is ever read again. So updates are amortised O(1), and only a program that does use the
 * old list pays for a copy, as in compiled code.
 */
import { panic } from '../errors.js';
import type { Value } from './value.js';

/** Up to this length, copying is cheaper than logging. */
const SHORT = 16;

/** JavaScript engines end the process, without an exception, when an array outgrows about twice this. */
const MAX_LENGTH = 2 ** 26;

/** The overwrites of a store. Each makes the next version, counting from 1. */
class History {
  readonly places: number[] = [];
  readonly oldItems: Value[] = [];
  /** For each place, the version made by its last overwrite, or 0. Like `earlier`, it is filled in on demand. */
  private readonly latest: number[] = [];
  /** For each overwrite, the version made by the one before it at the same place, or 0. */
  private readonly earlier: number[] = [];

  /** Takes the items that start at place `from` back to a version, whatever has happened at other places. */
  undo(items: Value[], from: number, version: number): void {
    const { places, oldItems, latest, earlier } = this;
    while (earlier.length < places.length) {
      const place = places[earlier.length];
      while (latest.length <= place) latest.push(0);
      latest[place] = earlier.push(latest[place]);
    }
    for (let place = from; place < Math.min(from + items.length, latest.length); place++) {
      for (let made = latest[place]; made > version; made = earlier[made - 1]) items[place - from] = oldItems[made - 1];
    }
  }
}

class Store {
  /** The number of overwrites so far. */
  version = 0;
  private history: History | null = null;

  /** The places below `front` are unclaimed. */
  constructor(readonly items: Value[], public front: number) {}

  /** Refuses once the history is as long as the store, because an old view keeps all of it alive. */
  overwrite(place: number, item: Value): boolean {
    if (this.version > this.items.length) return false;
    const { places, oldItems } = (this.history ??= new History());
    places.push(place);
    oldItems.push(this.items[place]);
    this.items[place] = item;
    this.version++;
    return true;
  }

  itemsAsOf(version: number, from: number, to: number): Value[] {
    const items = this.items.slice(from, to);
    this.history!.undo(items, from, version);
    return items;
  }
}

export function checkListLength(length: number): void {
  if (length > MAX_LENGTH) throw panic('out of memory');
}

/** A preallocated array, to be filled in order. A very long one starts empty, as V8 would make it a hash table. */
export function blankItems(length: number): Value[] {
  return new Array<Value>(length < MAX_LENGTH / 2 ? length : 0);
}

export class List {
  private version: number;

  private constructor(private store: Store, private start: number, readonly length: number) {
    this.version = store.version;
  }

  /** Takes the array over. */
  static of(items: Value[]): List {
    return new List(new Store(items, 0), 0, items.length);
  }

  at(index: number): Value {
    return this.current().items[this.start + index];
  }

  toArray(): Value[] {
    const { items } = this.current();
    const { start, length } = this;
    if (length === items.length) return items.slice();
    if (length > SHORT) return items.slice(start, start + length);
    const copy = blankItems(length);
    for (let index = 0; index < length; index++) copy[index] = items[start + index];
    return copy;
  }

  slice(from: number, to: number): List {
    return from === to ? EMPTY_LIST : new List(this.current(), this.start + from, to - from);
  }

  set(index: number, item: Value): List {
    if (this.length > SHORT) {
      if (Object.is(this.at(index), item)) return this;
      if (this.overwrite(index, item)) return new List(this.store, this.start, this.length);
    }
    const items = this.toArray();
    items[index] = item;
    return List.of(items);
  }

  append(item: Value): List {
    const { length } = this;
    if (length === 0) return List.of([item]);
    checkListLength(length + 1);
    const store = this.current();
    if (this.start + length === store.items.length && !this.wastesStore()) {
      store.items.push(item);
    } else if (!this.overwrite(length, item)) {
      const items = this.toArray();
      items.push(item);
      return List.of(items);
    }
    return new List(store, this.start, length + 1);
  }

  prepend(item: Value): List {
    const { length } = this;
    if (length === 0) return List.of([item]);
    const store = this.current();
    if (this.start === store.front && this.start > 0) {
      store.items[--store.front] = item;
    } else if (this.start === 0 || !this.overwrite(-1, item)) {
      checkListLength(length + 1);
      const room = (length >> 1) + 2;
      const items: Value[] = [];
      for (let index = 0; index <= room; index++) items.push(item);
      for (let index = 0; index < length; index++) items.push(store.items[this.start + index]);
      return new List(new Store(items, room), room, length + 1);
    }
    return new List(store, this.start - 1, length + 1);
  }

  /** Adds the shorter list to the longer one. */
  concat(other: List): List {
    if (other.length === 0) return this;
    if (this.length === 0) return other;
    checkListLength(this.length + other.length);
    if (other.length > SHORT && other.length > 4 * this.length) {
      return this.toArray().reduceRight<List>((list, item) => list.prepend(item), other);
    }
    // The lists may share a store, so the items are read before any is written.
    return other.toArray().reduce<List>((list, item) => list.append(item), this);
  }

  private current(): Store {
    return this.version === this.store.version ? this.store : this.moveOut();
  }

  private moveOut(): Store {
    this.store = new Store(this.store.itemsAsOf(this.version, this.start, this.start + this.length), 0);
    this.start = 0;
    this.version = 0;
    return this.store;
  }

  /**
   * Whether the list uses little of its store, as a queue soon does. Copying it then lets the
   * other items be collected.
   */
  private wastesStore(): boolean {
    return this.store.items.length > 4 * this.length + SHORT;
  }

  /** `index` may be just outside the list, at a place that another view has claimed. */
  private overwrite(index: number, item: Value): boolean {
    const store = this.current();
    if (this.length <= SHORT || this.wastesStore() || !store.overwrite(this.start + index, item)) return false;
    if (index < 0 || index === this.length) this.version = store.version;
    return true;
  }
}

export const EMPTY_LIST = List.of([]);

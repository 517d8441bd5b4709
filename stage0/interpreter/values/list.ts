/**
 * A list is a view of part of an array that many lists may share.
 *
 * A view that ends where its array does grows by claiming the next place, at either end. Any other change overwrites
 * the array and logs the old item, which leaves the other views out of date. Those read through the log, and take a
 * copy once that has cost as much as one, or if they are changed. So updates are amortised O(1), and only a program
 * that goes on using the old list pays for a copy.
 */
import { panic } from '../errors.js';
import { Store, UNCHANGING, Version } from './store.js';
import { VOID, type Value } from './value.js';
import { work } from './work.js';

/** Up to this length, copying is cheaper than logging. */
const SHORT = 16;

/** JavaScript engines end the process, without an exception, when an array outgrows about twice this. */
const MAX_LENGTH = 2 ** 26;

export function checkListLength(length: number): void {
  if (length > MAX_LENGTH) throw panic('out of memory');
}

/**
 * A preallocated array, to be filled in order. A very long one starts empty, as V8 would make it a hash table.
 *
 * V8 has special arrays for numbers. Code that meets several kinds is recompiled, and converts them as it reads. So
 * an object is stored first, which makes the array of the general kind.
 */
export function blankItems(length: number): Value[] {
  const items = new Array<Value>(length < MAX_LENGTH / 2 ? length : 0);
  if (length > 0) items[0] = VOID;
  return items;
}

function ofGeneralKind(items: Value[]): Value[] {
  if (items.length === 0 || typeof items[0] !== 'number') return items;
  const first = items[0];
  items[0] = VOID;
  items[0] = first;
  return items;
}

function firstVersion(size: number, front = 0): Version {
  return size > SHORT ? new Version(new Store(size, front)) : UNCHANGING;
}

export class List {
  private constructor(
    private items: Value[],
    private start: number,
    readonly length: number,
    private version: Version,
  ) {}

  /** Takes the array over. */
  static of(items: Value[]): List {
    return new List(ofGeneralKind(items), 0, items.length, firstVersion(items.length));
  }

  at(index: number): Value {
    return this.version.next === null ? this.items[this.start + index] : this.outdatedItem(index);
  }

  toArray(): Value[] {
    return this.copyOf(0, this.length);
  }

  /** A slice that would use little of the array is a copy, so that the other items can be collected. */
  slice(from: number, to: number): List {
    const length = to - from;
    if (length === 0) return EMPTY_LIST;
    if (this.items.length > 3 * length + 2 * SHORT && this.affordsCopy(length)) return List.of(this.copyOf(from, to));
    return new List(this.items, this.start + from, length, this.version);
  }

  set(index: number, item: Value): List {
    if (this.length > SHORT) {
      this.catchUp();
      const { items, start, version } = this;
      if (Object.is(items[start + index], item)) return this;
      if (version.store.overwritesLeft > 0) {
        return new List(items, start, this.length, version.overwrite(items, start + index, item));
      }
    }
    const copy = this.toArray();
    copy[index] = item;
    return new List(copy, 0, this.length, firstVersion(this.length));
  }

  /** For the library's memos: lists of one item, whose owners all see the change. */
  overwriteFirst(item: Value): void {
    this.items[this.start] = item;
  }

  append(item: Value): List {
    const { length } = this;
    if (length === 0) return List.of([item]);
    if (length <= SHORT) return this.appendToShort(item);
    checkListLength(length + 1);
    this.catchUp();
    const { store } = this.version;
    const end = this.start + length;
    if (end === this.items.length ? end >= store.capacity : store.overwritesLeft <= 0) this.moveOut();
    const { items, start } = this;
    if (start + length === items.length) items.push(item);
    else this.version = this.version.overwrite(items, end, item);
    return new List(items, start, length + 1, this.version);
  }

  prepend(item: Value): List {
    const { length } = this;
    if (length < SHORT) {
      const copy = this.shortCopy(1, length + 1);
      copy[0] = item;
      return new List(copy, 0, length + 1, UNCHANGING);
    }
    checkListLength(length + 1);
    this.catchUp();
    if (this.start === 0 || (this.start > this.version.store.front && this.version.store.overwritesLeft <= 0)) {
      this.moveOutWithRoom();
    }
    const { items, start, version: { store } } = this;
    if (start === store.front) items[--store.front] = item;
    else this.version = this.version.overwrite(items, start - 1, item);
    return new List(items, start - 1, length + 1, this.version);
  }

  /** Adds a much shorter list to the longer one. Lists of like lengths are both copied. */
  concat(other: List): List {
    if (other.length === 0) return this;
    if (this.length === 0) return other;
    checkListLength(this.length + other.length);
    // The lists may share an array, so the items are read before any is written.
    if (other.length > SHORT && other.length > 4 * this.length) {
      return this.toArray().reduceRight<List>((list, item) => list.prepend(item), other);
    }
    if (this.length > SHORT && this.length > 4 * other.length) {
      return other.toArray().reduce<List>((list, item) => list.append(item), this);
    }
    const joined = blankItems(this.length + other.length);
    for (let index = 0; index < this.length; index++) joined[index] = this.at(index);
    for (let index = 0; index < other.length; index++) joined[this.length + index] = other.at(index);
    work.done += joined.length;
    return List.of(joined);
  }

  private appendToShort(item: Value): List {
    const { items, start, length } = this;
    // A few items are copied sooner than an engine makes room for one more.
    if (length > 3 && items.length < SHORT && start + length === items.length) {
      items.push(item);
      return new List(items, start, length + 1, UNCHANGING);
    }
    const copy = this.shortCopy(0, length + 1);
    copy[length] = item;
    return new List(copy, 0, length + 1, firstVersion(length + 1));
  }

  /** An array of `size`, with the items from `offset` on. */
  private shortCopy(offset: number, size: number): Value[] {
    const { items, start, length } = this;
    const copy = blankItems(size);
    const isCurrent = this.version.next === null;
    for (let at = 0; at < length; at++) copy[offset + at] = isCurrent ? items[start + at] : this.at(at);
    return copy;
  }

  private copyOf(from: number, to: number): Value[] {
    if (this.version === UNCHANGING && to - from === this.length) {
      return this.length === this.items.length ? this.items.slice() : this.shortCopy(0, this.length);
    }
    if (this.version.store.walked > this.length) this.catchUp();
    return this.rebuilt(from, to);
  }

  private rebuilt(from: number, to: number): Value[] {
    const { items, start, version } = this;
    const copy = items.slice(start + from, start + to);
    work.done += copy.length;
    if (version.next !== null) Version.undo(version, copy, start + from);
    return copy;
  }

  /**
   * Slices are copied only until that has cost about as much as making the array, which keeps them amortised O(1).
   * From then on they share it, and it is not overwritten, as each would have to read through the whole log.
   */
  private affordsCopy(length: number): boolean {
    const { store } = this.version;
    if (length <= 2 * SHORT) return true;
    if (store.copyCredit >= length) {
      store.copyCredit -= length;
      return true;
    }
    this.catchUp();
    this.version.store.overwritesLeft = 0;
    return false;
  }

  private outdatedItem(index: number): Value {
    const { version } = this;
    if (version.store.walked <= this.length) return Version.itemAsOf(version, this.items, this.start + index);
    this.moveOut();
    return this.items[index];
  }

  private catchUp(): void {
    if (this.version.next !== null) this.moveOut();
  }

  private moveOut(): void {
    this.items = this.rebuilt(0, this.length);
    this.start = 0;
    this.version.store.walked = 0;
    this.version = firstVersion(this.length);
  }

  private moveOutWithRoom(): void {
    const room = (this.length >> 1) + 2;
    const items = blankItems(room + this.length);
    for (let index = 0; index < room; index++) items[index] = 0;
    for (let index = 0; index < this.length; index++) items[room + index] = this.at(index);
    work.done += items.length;
    this.items = items;
    this.start = room;
    this.version = firstVersion(items.length, room);
  }
}

export const EMPTY_LIST = List.of([]);

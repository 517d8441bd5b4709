/**
 * A hash table that remembers its past: every state can be read, and the latest can be changed. A state is a snapshot,
 * which counts overwrites, and an extent, which is how many cells there were.
 */
import { panic } from '../errors.js';
import { sameKey } from './compare.js';
import { hash } from './hash.js';
import { History, Snapshot } from './history.js';
import type { Value } from './value.js';
import { work } from './work.js';

/** A longer string goes into a JavaScript Map, since the engine remembers its hash. */
const LONGEST_HASHED = 16;

/** Engines limit a Map's size, and end the process if one cannot double when the heap is nearly full. */
const MOST_MAP_KEYS = 2 ** 22;

/** Engines end the process, without an exception, when an array outgrows this by much. */
const MOST_CELLS = 10 ** 8;

/** Up to this many overwrites are searched one by one. */
const SHORT_PAST = 8;

/** Stands for the value of a key that was removed and then put again, which gave it a later place. */
class Forward {
  constructor(readonly place: number) {}
}

/** A removed key's value is `undefined`. */
type Cell = Value | Forward | undefined;

export type MapSnapshot = Snapshot<VersionedMap, Cell>;

export class VersionedMap {
  /** Changes that dicts have made to its older states, elsewhere. */
  branchings = 0;
  /** Keys and values, alternating, in order of insertion. An entry's place is that of its key. */
  private cells: Cell[] = [];
  /** Open addressing, at most half full. A slot is a hash, then a key's first place plus one, or 0 if it is free. */
  private slots = freeSlots(64);
  private byLongString: Map<string, number> | null = null;
  private hasForwards = false;
  private history: History<VersionedMap, Cell> | null = null;

  private constructor(private readonly mostMapKeys: number) {}

  static empty(mostMapKeys: number = MOST_MAP_KEYS): MapSnapshot {
    return new Snapshot(new VersionedMap(mostMapKeys), 0);
  }

  get extent(): number {
    return this.cells.length;
  }

  /** The key's first place. If it has none, a negative number that holds its hash, for `write`. */
  find(key: Value, extent: number): number {
    if (typeof key === 'string' && key.length > LONGEST_HASHED) {
      const place = this.byLongString?.get(key);
      if (place !== undefined) return place < extent ? place : -1;
      if ((this.byLongString?.size ?? 0) < this.mostMapKeys) return -1;
    }
    const { slots, cells } = this;
    const keyHash = hash(key), mask = slots.length - 1;
    for (let slot = (keyHash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const place = slots[slot + 1] - 1;
      if (slots[slot] === keyHash && place < extent && sameKey(cells[place] as Value, key)) return place;
    }
    return ~keyHash;
  }

  /** Where the entry is whose key has this first place. */
  placeOf(first: number, snapshot: MapSnapshot): number {
    const cell = this.hasForwards ? this.cellAt(first + 1, snapshot) : undefined;
    return cell instanceof Forward ? cell.place : first;
  }

  keyAt(place: number): Value {
    return this.cells[place] as Value;
  }

  /** `found` is what `find` gave. */
  valueFound(found: number, snapshot: MapSnapshot): Value | undefined {
    return found < 0 ? undefined : (this.cellAt(this.placeOf(found, snapshot) + 1, snapshot) as Value | undefined);
  }

  /** `undefined` if the place holds no entry. */
  valueAt(place: number, snapshot: MapSnapshot): Value | undefined {
    const cell = this.cellAt(place + 1, snapshot);
    return this.hasForwards && cell instanceof Forward ? undefined : (cell as Value | undefined);
  }

  /** Changes the latest state, in which `find` gave `found`. Gives the new state's snapshot. */
  write(found: number, key: Value, value: Value | undefined, latest: MapSnapshot): MapSnapshot {
    const { cells } = this;
    if (found >= 0) {
      const place = this.placeOf(found, latest) + 1;
      if (cells[place] !== undefined) return this.overwrite(place, value, latest);
    }
    if (cells.length >= MOST_CELLS) throw panic('out of memory');
    const place = cells.push(key, value) - 2;
    if (found < 0) {
      this.index(key, ~found, place);
      return latest;
    }
    this.hasForwards = true;
    return this.overwrite(found + 1, new Forward(place), latest);
  }

  /** A map in this one's latest state, with no past. It takes the index over, so this one must not change again. */
  renewed(): MapSnapshot {
    const map = new VersionedMap(this.mostMapKeys);
    map.cells = this.cells.slice();
    map.slots = this.slots;
    map.byLongString = this.byLongString;
    map.hasForwards = this.hasForwards;
    work.done += this.cells.length;
    return new Snapshot(map, 0);
  }

  private cellAt(place: number, snapshot: MapSnapshot): Cell {
    return snapshot.next === null ? this.cells[place] : this.pastCell(place, snapshot);
  }

  private pastCell(place: number, snapshot: MapSnapshot): Cell {
    for (let at = snapshot; at.age < snapshot.age + SHORT_PAST; at = at.next) {
      if (at.next === null) return this.cells[place];
      if (at.place === place) return at.old;
    }
    const overwrite = (this.history ??= new History(snapshot)).nextOverwrite(snapshot, place);
    return overwrite === undefined ? this.cells[place] : overwrite.old;
  }

  private overwrite(place: number, cell: Cell, latest: MapSnapshot): MapSnapshot {
    latest.place = place;
    latest.old = this.cells[place];
    this.cells[place] = cell;
    return (latest.next = new Snapshot<VersionedMap, Cell>(this, latest.age + 1));
  }

  private index(key: Value, keyHash: number, place: number): void {
    if (typeof key === 'string' && key.length > LONGEST_HASHED) {
      this.byLongString ??= new Map();
      if (this.byLongString.size < this.mostMapKeys) return void this.byLongString.set(key, place);
    }
    while (2 * this.cells.length > this.slots.length) this.grow();
    this.occupy(keyHash, place + 1);
  }

  private occupy(keyHash: number, content: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (keyHash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = keyHash;
    slots[slot + 1] = content;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = freeSlots(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.occupy(old[slot], old[slot + 1]);
  }
}

/** A typed array takes long to make, and a very long plain one is a hash table itself. */
function freeSlots(length: number): number[] | Int32Array {
  return length <= 1024 ? new Array<number>(length).fill(0) : new Int32Array(length);
}

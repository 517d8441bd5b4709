/**
 * A hash table that remembers its past: every version can be read, and the latest can be changed.
 * This is the "fat node" method of Driscoll, Sarnak, Sleator and Tarjan, "Making Data Structures Persistent".
 */
import { sameKey } from './compare.js';
import { hash } from './hash.js';
import type { Entry } from './trie.js';
import type { Value } from './value.js';

/** A longer string goes into a JavaScript Map, since the engine remembers its hash. */
const LONGEST_HASHED = 16;

/** Engines limit a Map's size, and end the process if one cannot double when the heap is nearly full. */
const MOST_MAP_KEYS = 2 ** 22;

/** One key's current entry, with all its earlier ones. */
class FatNode implements Entry {
  /** The earlier states, oldest first. */
  past: FatNode[] | null = null;

  constructor(public key: Value, public value: Value | undefined, public order: number, public version: number) {}

  asOf(version: number): FatNode | undefined {
    const { past } = this;
    if (this.version <= version) return this;
    if (past === null) return undefined;
    let [low, high] = [0, past.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (past[middle].version <= version) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : past[low - 1];
  }
}

export class VersionedMap {
  /** The number of changes so far. */
  version = 0;
  /** In the order in which their keys came. */
  private readonly nodes: FatNode[] = [];
  /** Open addressing, at most half full. A slot is a hash, then the node's index plus one, or 0 if it is free. */
  private slots = freeSlots(64);
  private byLongString: Map<string, FatNode> | null = null;

  constructor(private readonly mostMapKeys: number = MOST_MAP_KEYS) {}

  /** The entry may change with the next `write`. */
  find(key: Value, version: number): Entry | undefined {
    if (typeof key === 'string' && key.length > LONGEST_HASHED) {
      const node = this.byLongString?.get(key);
      if (node !== undefined || (this.byLongString?.size ?? 0) < this.mostMapKeys) return node?.asOf(version);
    }
    const { slots, nodes } = this;
    const keyHash = hash(key), mask = slots.length - 1;
    for (let slot = (keyHash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== keyHash) continue;
      const node = nodes[slots[slot + 1] - 1];
      if (sameKey(node.key, key)) return node.asOf(version);
    }
    return undefined;
  }

  /** `found` is what `find` gives for the key in the latest version. */
  write(found: Entry | undefined, key: Value, value: Value | undefined, order: number): void {
    const version = ++this.version;
    if (found === undefined) return this.add(new FatNode(key, value, order, version));
    const node = found as FatNode;
    const before = new FatNode(node.key, node.value, node.order, node.version);
    if (node.past === null) node.past = [before];
    else node.past.push(before);
    node.key = key;
    node.value = value;
    node.order = order;
    node.version = version;
  }

  /** The entries as of a version, including those that mark a key as removed. */
  entries(version: number): Entry[] {
    const entries: Entry[] = [];
    for (const node of this.nodes) {
      const entry = node.asOf(version);
      if (entry === undefined) break;
      entries.push(entry);
    }
    return entries;
  }

  private add(node: FatNode): void {
    const { key } = node;
    const count = this.nodes.push(node);
    if (typeof key === 'string' && key.length > LONGEST_HASHED) {
      this.byLongString ??= new Map();
      if (this.byLongString.size < this.mostMapKeys) return void this.byLongString.set(key, node);
    }
    if (4 * count > this.slots.length) this.grow();
    this.occupy(hash(key), count);
  }

  private occupy(keyHash: number, count: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (keyHash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = keyHash;
    slots[slot + 1] = count;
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

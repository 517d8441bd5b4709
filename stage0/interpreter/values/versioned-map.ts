/**
 * A JavaScript Map that remembers its past: every version can be read, and the latest can be changed.
 * This is the "fat node" method of Driscoll, Sarnak, Sleator and Tarjan, "Making Data Structures Persistent".
 */
import { hash } from './hash.js';
import type { Entry } from './trie.js';
import { Sym, type Value } from './value.js';

/** Whether a JavaScript Map's equality is right for this key: it is not for compound values or a `WideText`. */
export function isSimpleKey(key: Value): boolean {
  return typeof key !== 'object' || key instanceof Sym;
}

/**
 * Engines limit a Map's size, and end the process if one cannot double when the heap is nearly full.
 * So further keys are spread over many small Maps.
 */
const MOST_KEYS = 2 ** 22;
const SPILL_MAPS = 1024;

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
  private readonly nodes = new Map<Value, FatNode>();
  private spilled: Map<Value, FatNode>[] | null = null;

  constructor(private readonly mostKeys: number = MOST_KEYS) {}

  /** The entry may change with the next `write`. */
  find(key: Value, version: number): Entry | undefined {
    return (this.nodes.get(key) ?? this.spilled?.[hash(key) & (SPILL_MAPS - 1)].get(key))?.asOf(version);
  }

  /** `found` is what `find` gives for the key in the latest version. */
  write(found: Entry | undefined, key: Value, value: Value | undefined, order: number): void {
    const version = ++this.version;
    if (found === undefined) return void this.mapForNew(key).set(key, new FatNode(key, value, order, version));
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
    for (const nodes of [this.nodes, ...(this.spilled ?? [])]) {
      for (const node of nodes.values()) {
        const entry = node.asOf(version);
        // A Map keeps its keys in the order in which they came.
        if (entry === undefined) break;
        entries.push(entry);
      }
    }
    return entries;
  }

  private mapForNew(key: Value): Map<Value, FatNode> {
    if (this.nodes.size < this.mostKeys) return this.nodes;
    this.spilled ??= Array.from({ length: SPILL_MAPS }, () => new Map<Value, FatNode>());
    return this.spilled[hash(key) & (SPILL_MAPS - 1)];
  }
}

/**
 * A JavaScript Map that remembers its past: every version can be read, and the latest can be changed.
 * This is the "fat node" method of Driscoll, Sarnak, Sleator and Tarjan, "Making Data Structures Persistent".
 */
import { hash } from './hash.js';
import type { Entry } from './trie.js';
import { Sym, type Value } from './value.js';

/** Whether a Map tells this key from others as Theta does. */
export function isSimpleKey(key: Value): boolean {
  return typeof key !== 'object' || key instanceof Sym;
}

/**
 * Engines limit a Map's size, and end the process if one cannot double when the heap is nearly full.
 * So further keys are spread over many small Maps.
 */
const MOST_KEYS = 2 ** 22;
const SPILL_MAPS = 1024;

class Line implements Entry {
  /** The earlier states, oldest first. */
  past: Line[] | null = null;

  constructor(public key: Value, public value: Value | undefined, public turn: number, public version: number) {}

  asOf(version: number): Line | undefined {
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
  private readonly lines = new Map<Value, Line>();
  private spilled: Map<Value, Line>[] | null = null;

  constructor(private readonly mostKeys: number = MOST_KEYS) {}

  /** The entry may change with the next `write`. */
  find(key: Value, version: number): Entry | undefined {
    return (this.lines.get(key) ?? this.spilled?.[hash(key) & (SPILL_MAPS - 1)].get(key))?.asOf(version);
  }

  /** `found` is what `find` gives for the key in the latest version. */
  write(found: Entry | undefined, key: Value, value: Value | undefined, turn: number): void {
    const version = ++this.version;
    if (found === undefined) return void this.mapForNew(key).set(key, new Line(key, value, turn, version));
    const line = found as Line;
    const before = new Line(line.key, line.value, line.turn, line.version);
    if (line.past === null) line.past = [before];
    else line.past.push(before);
    line.key = key;
    line.value = value;
    line.turn = turn;
    line.version = version;
  }

  /** Removed ones are included. */
  entries(version: number): Entry[] {
    const entries: Entry[] = [];
    for (const lines of [this.lines, ...(this.spilled ?? [])]) {
      for (const line of lines.values()) {
        const entry = line.asOf(version);
        // A Map keeps its keys in the order in which they came.
        if (entry === undefined) break;
        entries.push(entry);
      }
    }
    return entries;
  }

  private mapForNew(key: Value): Map<Value, Line> {
    if (this.lines.size < this.mostKeys) return this.lines;
    this.spilled ??= Array.from({ length: SPILL_MAPS }, () => new Map<Value, Line>());
    return this.spilled[hash(key) & (SPILL_MAPS - 1)];
  }
}

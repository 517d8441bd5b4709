/** A persistent hash array mapped trie (Bagwell, "Ideal Hash Trees") whose entries remember their turn of insertion. */
import { sameKey } from './compare.js';
import { hash } from './hash.js';
import type { Value } from './value.js';

export class Entry {
  constructor(
    readonly key: Value,
    readonly value: Value,
    readonly hash: number,
    readonly turn: number,
    /** Another entry with the same hash. */
    readonly next: Entry | null,
  ) {}
}

/** A bitmap of the children present, then those children. Four bits a level keep the copies small. */
type Branch = (number | Trie)[];
type Trie = Branch | Entry;

const BITS = 4;
const MASK = (1 << BITS) - 1;

export function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function bitFor(keyHash: number, shift: number): number {
  return 1 << ((keyHash >>> shift) & MASK);
}

function placeOf(branch: Branch, bit: number): number {
  return bitCount((branch[0] as number) & (bit - 1)) + 1;
}

/** The entries that have this hash. */
function chainFor(root: Trie, keyHash: number): Entry | null {
  let trie = root;
  for (let shift = 0; Array.isArray(trie); shift += BITS) {
    const bit = bitFor(keyHash, shift);
    if (((trie[0] as number) & bit) === 0) return null;
    trie = trie[placeOf(trie, bit)] as Trie;
  }
  return trie.hash === keyHash ? trie : null;
}

function findIn(chain: Entry | null, key: Value): Entry | null {
  let entry = chain;
  while (entry !== null && !sameKey(entry.key, key)) entry = entry.next;
  return entry;
}

function chainWithout(chain: Entry | null, unwanted: Entry): Entry | null {
  let rest = unwanted.next;
  for (let entry = chain!; entry !== unwanted; entry = entry.next!) {
    rest = new Entry(entry.key, entry.value, entry.hash, entry.turn, rest);
  }
  return rest;
}

/** Puts a chain in, in the place of any with the same hash. */
function withChain(trie: Trie, chain: Entry, shift: number): Trie {
  if (!Array.isArray(trie)) {
    return trie.hash === chain.hash ? chain : withChain([bitFor(trie.hash, shift), trie], chain, shift);
  }
  const bit = bitFor(chain.hash, shift);
  const place = placeOf(trie, bit);
  if (((trie[0] as number) & bit) === 0) {
    const grown = trie.toSpliced(place, 0, chain);
    grown[0] = (trie[0] as number) | bit;
    return grown;
  }
  const copy = trie.slice();
  copy[place] = withChain(trie[place] as Trie, chain, shift + BITS);
  return copy;
}

/** Takes out the chain with this hash, which must be present. */
function withoutChain(trie: Trie, keyHash: number, shift: number): Trie | null {
  if (!Array.isArray(trie)) return null;
  const bit = bitFor(keyHash, shift);
  const place = placeOf(trie, bit);
  const child = withoutChain(trie[place] as Trie, keyHash, shift + BITS);
  if (child !== null) return trie.with(place, child);
  if (trie.length === 2) return null;
  const shrunk = trie.toSpliced(place, 1);
  shrunk[0] = (trie[0] as number) ^ bit;
  return shrunk;
}

function visit(trie: Trie, visitor: (entry: Entry) => void): void {
  if (Array.isArray(trie)) for (let place = 1; place < trie.length; place++) visit(trie[place] as Trie, visitor);
  else for (let entry: Entry | null = trie; entry !== null; entry = entry.next) visitor(entry);
}

export class Dict {
  constructor(private readonly root: Trie, readonly size: number, private readonly nextTurn: number) {}

  get(key: Value): Value | undefined {
    return findIn(chainFor(this.root, hash(key)), key)?.value;
  }

  put(key: Value, value: Value): Dict {
    const { root, size, nextTurn } = this;
    const keyHash = hash(key);
    const chain = chainFor(root, keyHash);
    const old = findIn(chain, key);
    if (old === null) {
      return new Dict(withChain(root, new Entry(key, value, keyHash, nextTurn, chain), 0), size + 1, nextTurn + 1);
    }
    const entry = new Entry(old.key, value, keyHash, old.turn, chainWithout(chain, old));
    return new Dict(withChain(root, entry, 0), size, nextTurn);
  }

  remove(key: Value): Dict {
    const keyHash = hash(key);
    const chain = chainFor(this.root, keyHash);
    const old = findIn(chain, key);
    if (old === null) return this;
    const rest = chainWithout(chain, old);
    const root = rest === null ? withoutChain(this.root, keyHash, 0) : withChain(this.root, rest, 0);
    return root === null ? EMPTY_DICT : new Dict(root, this.size - 1, this.nextTurn);
  }

  merge(other: Dict): Dict {
    if (this.size === 0) return other;
    return other.entries().reduce<Dict>((merged, { key, value }) => merged.put(key, value), this);
  }

  /** In order of first insertion. */
  entries(): Entry[] {
    if (this.nextTurn === this.size) {
      const byTurn = new Array<Entry>(this.size);
      visit(this.root, (entry) => (byTurn[entry.turn] = entry));
      return byTurn;
    }
    const entries: Entry[] = [];
    visit(this.root, (entry) => entries.push(entry));
    return entries.sort((left, right) => left.turn - right.turn);
  }
}

export const EMPTY_DICT = new Dict([0], 0, 0);

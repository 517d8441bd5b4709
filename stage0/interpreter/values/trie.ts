/** A persistent hash array mapped trie (Bagwell, "Ideal Hash Trees"). The empty one is `null`. */
import { sameKey } from './compare.js';
import { hash } from './hash.js';
import type { Value } from './value.js';

export interface Entry {
  readonly key: Value;
  /** `undefined` marks a key as removed. */
  readonly value: Value | undefined;
  /** Its place in the order of insertion. */
  readonly order: number;
}

class Leaf implements Entry {
  constructor(
    readonly key: Value,
    readonly value: Value | undefined,
    readonly order: number,
    readonly hash: number,
    /** Another entry with the same hash. */
    readonly next: Leaf | null,
  ) {}
}

/** A bitmap of the children present, then those children. Four bits a level keep the copies small. */
type Branch = (number | Trie)[];
export type Trie = Branch | Leaf;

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
function chainFor(root: Trie, keyHash: number): Leaf | null {
  let trie = root;
  for (let shift = 0; Array.isArray(trie); shift += BITS) {
    const bit = bitFor(keyHash, shift);
    if (((trie[0] as number) & bit) === 0) return null;
    trie = trie[placeOf(trie, bit)] as Trie;
  }
  return trie.hash === keyHash ? trie : null;
}

function findIn(chain: Leaf | null, key: Value): Leaf | null {
  let entry = chain;
  while (entry !== null && !sameKey(entry.key, key)) entry = entry.next;
  return entry;
}

function chainWithout(chain: Leaf | null, unwanted: Leaf): Leaf | null {
  let rest = unwanted.next;
  for (let entry = chain!; entry !== unwanted; entry = entry.next!) {
    rest = new Leaf(entry.key, entry.value, entry.order, entry.hash, rest);
  }
  return rest;
}

/** Puts a chain in, in the place of any with the same hash. */
function withChain(trie: Trie, chain: Leaf, shift: number): Trie {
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

export function findInTrie(trie: Trie | null, key: Value): Entry | undefined {
  const keyHash = hash(key);
  return findIn(trie && chainFor(trie, keyHash), key) ?? undefined;
}

export function putInTrie(trie: Trie | null, key: Value, value: Value | undefined, order: number): Trie {
  const keyHash = hash(key);
  const chain = trie && chainFor(trie, keyHash);
  const old = findIn(chain, key);
  const leaf = new Leaf(key, value, order, keyHash, old === null ? chain : chainWithout(chain, old));
  return trie === null ? leaf : withChain(trie, leaf, 0);
}

/** The key must be present. */
export function removeFromTrie(trie: Trie, key: Value): Trie | null {
  const keyHash = hash(key);
  const chain = chainFor(trie, keyHash);
  const rest = chainWithout(chain, findIn(chain, key)!);
  return rest === null ? withoutChain(trie, keyHash, 0) : withChain(trie, rest, 0);
}

/** In no particular order. */
export function trieEntries(trie: Trie, entries: Entry[] = []): Entry[] {
  if (Array.isArray(trie)) for (let place = 1; place < trie.length; place++) trieEntries(trie[place] as Trie, entries);
  else for (let leaf: Leaf | null = trie; leaf !== null; leaf = leaf.next) entries.push(leaf);
  return entries;
}

/** Reads and makes a module's lists and runs of bytes; see `runtime/sequence.wat` and `runtime/bytes.wat`. */
import { LENGTH, type Memory, START } from './memory.js';

export const FLOAT_FLAVOR = 3;

export function copyOfRun(memory: Memory, run: number): Uint8Array {
  const start = memory.word(run + START);
  return memory.bytes.slice(start, start + memory.word(run + LENGTH));
}

export const newRun = (memory: Memory, bytes: Uint8Array): number => memory.newString(bytes, bytes.length);

/** The items as they are stored: Numbers, or else 32-bit values such as addresses. `flavor` says which. */
export function itemsOf(memory: Memory, list: number, flavor: number): number[] {
  const start = memory.word(list + START);
  const items = new Array<number>(memory.word(list + LENGTH));
  const { floats, words } = memory;
  if (flavor === FLOAT_FLAVOR) for (let i = 0; i < items.length; i++) items[i] = floats[(start >>> 3) + i];
  else for (let i = 0; i < items.length; i++) items[i] = words[(start >>> 2) + i];
  return items;
}

/** The list takes ownership of its items' references. */
export function newList(memory: Memory, items: ArrayLike<number>, flavor: number): number {
  const list = memory.listOfLength(items.length, flavor);
  const start = memory.word(list + START);
  if (flavor === FLOAT_FLAVOR) memory.floats.set(items, start >>> 3);
  else memory.words.set(items, start >>> 2);
  return list;
}

import { range } from './input';

function swap(items: StaticArray<i32>, i: i32, j: i32): void {
  const first = unchecked(items[i]);
  unchecked((items[i] = items[j]));
  unchecked((items[j] = first));
}

function flips(items: StaticArray<i32>, scratch: StaticArray<i32>): i32 {
  for (let i = 0, size = items.length; i < size; i++) unchecked((scratch[i] = items[i]));
  let count = 0;
  for (; unchecked(scratch[0]) !== 0; count++) {
    for (let low = 0, high = unchecked(scratch[0]); low < high; low++, high--) inline.always(swap(scratch, low, high));
  }
  return count;
}

function totalFlips(items: StaticArray<i32>, fixed: i32, scratch: StaticArray<i32>): i32 {
  const size = items.length;
  if (fixed === size - 1) return flips(items, scratch);
  let total = 0;
  for (let i = fixed; i < size; i++) {
    swap(items, fixed, i);
    total += totalFlips(items, fixed + 1, scratch);
    swap(items, fixed, i);
  }
  return total;
}

export function run(size: i32): i32 {
  return totalFlips(range(size), 0, new StaticArray<i32>(size));
}

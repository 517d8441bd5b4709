import { randoms } from './input';

function sort(items: StaticArray<i32>, scratch: StaticArray<i32>, from: i32, to: i32): void {
  if (to - from < 2) return;
  const middle = (from + to) >> 1;
  sort(items, scratch, from, middle);
  sort(items, scratch, middle, to);
  for (let i = from; i < middle; i++) unchecked((scratch[i] = items[i]));
  for (let left = from, right = middle, next = from; left < middle; next++) {
    unchecked((items[next] = right === to || scratch[left] <= items[right] ? scratch[left++] : items[right++]));
  }
}

export function run(size: i32): i32 {
  const items = randoms(size, 1_000_000, 1);
  sort(items, new StaticArray<i32>(size), 0, size);
  return items.reduce<i32>((hash, x) => (hash * 31 + x) % 1_000_003, 0);
}

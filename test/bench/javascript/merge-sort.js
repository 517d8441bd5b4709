import { randoms } from './input.js';

function sort(items, scratch, from, to) {
  if (to - from < 2) return;
  const middle = (from + to) >> 1;
  sort(items, scratch, from, middle);
  sort(items, scratch, middle, to);
  for (let i = from; i < middle; i++) scratch[i] = items[i];
  for (let left = from, right = middle, next = from; left < middle; next++) {
    items[next] = right === to || scratch[left] <= items[right] ? scratch[left++] : items[right++];
  }
}

export function run(size) {
  const items = new Int32Array(randoms(size, 1_000_000, 1));
  sort(items, new Int32Array(size), 0, size);
  return items.reduce((hash, x) => (hash * 31 + x) % 1_000_003, 0);
}

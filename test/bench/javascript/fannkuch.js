function swap(items, i, j) {
  const first = items[i];
  items[i] = items[j];
  items[j] = first;
}

function flips(items, scratch) {
  for (let i = 0; i < items.length; i++) scratch[i] = items[i];
  let count = 0;
  for (; scratch[0] !== 0; count++) {
    for (let low = 0, high = scratch[0]; low < high; low++, high--) swap(scratch, low, high);
  }
  return count;
}

function totalFlips(items, fixed, scratch) {
  if (fixed === items.length - 1) return flips(items, scratch);
  let total = 0;
  for (let i = fixed; i < items.length; i++) {
    swap(items, fixed, i);
    total += totalFlips(items, fixed + 1, scratch);
    swap(items, fixed, i);
  }
  return total;
}

export function run(size) {
  return totalFlips(new Int32Array(size).map((_, i) => i), 0, new Int32Array(size));
}

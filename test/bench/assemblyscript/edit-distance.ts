import { randoms, range } from './input';

// Exporting it keeps it from being inlined into `run`, which Node would never optimise.
export function advance(row: StaticArray<i32>, letter: i32, target: StaticArray<i32>): void {
  let diagonal = row[0];
  row[0] = diagonal + 1;
  for (let j = 1, size = row.length; j < size; j++) {
    const replaced = diagonal + i32(letter !== unchecked(target[j - 1]));
    diagonal = unchecked(row[j]);
    unchecked((row[j] = min(replaced, min(diagonal, row[j - 1]) + 1)));
  }
}

export function run(size: i32): i32 {
  const source = randoms(size, 4, 1), target = randoms(size, 4, 2);
  const row = range(size + 1);
  for (let i = 0; i < size; i++) advance(row, source[i], target);
  return row[size];
}

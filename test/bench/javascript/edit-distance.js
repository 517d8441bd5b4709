import { randoms } from './input.js';

function advance(row, letter, target) {
  let diagonal = row[0]++;
  for (let j = 1; j < row.length; j++) {
    const replaced = diagonal + (letter === target[j - 1] ? 0 : 1);
    diagonal = row[j];
    row[j] = Math.min(replaced, Math.min(diagonal, row[j - 1]) + 1);
  }
}

export function run(size) {
  const target = randoms(size, 4, 2);
  const row = new Int32Array(size + 1).map((_, j) => j);
  for (const letter of randoms(size, 4, 1)) advance(row, letter, target);
  return row[size];
}

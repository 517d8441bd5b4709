import { randoms } from './input.js';

const spell = (n) => String.fromCharCode(97 + (n % 26)) + (n < 26 ? '' : spell(Math.floor(n / 26)));

function frequencies(text) {
  const counts = new Map();
  for (const word of text.split(' ')) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

export function run(size) {
  const vocabulary = Array.from({ length: 5000 }, (_, n) => spell(n * 7919));
  const text = randoms(size, 5000, 1).map((n) => vocabulary[n]).join(' ');
  return [...frequencies(text).values()].reduce((sum, n) => sum + n * n, 0);
}

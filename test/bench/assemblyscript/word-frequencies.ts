import { randoms } from './input';

function spell(n: i32): string {
  const letter = String.fromCharCode(97 + (n % 26));
  return n < 26 ? letter : letter + spell(n / 26);
}

function frequencies(text: string): Map<string, i32> {
  const counts = new Map<string, i32>();
  const words = text.split(' ');
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    counts.set(word, counts.has(word) ? counts.get(word) + 1 : 1);
  }
  return counts;
}

export function run(size: i32): f64 {
  const vocabulary = new StaticArray<string>(5000);
  for (let n = 0; n < 5000; n++) vocabulary[n] = spell(n * 7919);
  const picks = randoms(size, 5000, 1);
  const words = new StaticArray<string>(size);
  for (let i = 0; i < size; i++) words[i] = vocabulary[picks[i]];
  return frequencies(words.join(' ')).values().reduce<f64>((sum, n) => sum + f64(n) * n, 0);
}

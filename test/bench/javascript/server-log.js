import { randoms } from './input.js';

const WORDS = ('the of and to in is was for that with request reading cache server client waiting closed opened ' +
  'retry session timeout Queue Worker café').split(' ');

function line([a, b, c, ...rest]) {
  const level = a % 50 === 0 ? 'ERROR' : a % 10 === 0 ? 'WARN' : 'INFO';
  const message = rest.map((n) => WORDS[n % WORDS.length]).join(' ');
  const kind = c % 40;
  const address = kind <= 3 ? ` user${b}@example.org` : ` 10.${a % 256}.${b % 256}.${c % 256}`;
  const extra = kind === 0 ? ' deadlock' : kind <= 6 ? address : '';
  const time = `2024-${10 + (a % 3)}-${10 + (b % 19)} ${10 + (c % 14)}:${10 + (a % 50)}:${10 + (b % 50)}`;
  return `${time} ${level} [job-${c % 97}] ${message}${extra} in ${b % 900}ms\n`;
}

/** A thousand lines of about 100 bytes, over and over. */
export function logText(lines) {
  const numbers = randoms(12 * Math.min(lines, 1000), 100_000, 7);
  const block = Array.from({ length: numbers.length / 12 }, (_, i) => line(numbers.slice(12 * i, 12 * i + 12)));
  return block.join('').repeat(Math.ceil(lines / 1000));
}

/** Sums the lengths of the matches and their groups. */
export function tally(text, regex) {
  let sum = 0;
  for (const found of text.matchAll(regex)) {
    for (let i = 0; i < found.length; i++) sum += found[i]?.length ?? 0;
  }
  return sum;
}

export function search(lines, patterns, rounds) {
  const text = logText(lines);
  let sum = 0;
  for (const regex of patterns) {
    for (let round = 0; round < rounds; round++) sum += tally(text, regex);
  }
  return sum;
}

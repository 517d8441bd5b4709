/** The library's own writing and reading of numbers, held against JavaScript's. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Ask, calculators } from './numerics/calculator.js';
import * as doubles from './numerics/doubles.js';

const { between, exactDigits, positive, range, sample, signed, sized, split, withNeighbours, write } = doubles;

const powersOfTwo = range(-1074, 1024).map((n) => 2 ** n);
const powersOfTen = range(-323, 309).map((n) => Number(`1e${n}`));
const shortDecimals = fc
  .tuple(sized(1, 1e15), fc.integer({ min: -25, max: 25 }))
  .map(([digits, exponent]) => Number(`${Math.floor(digits)}e${exponent}`));
const fewBits = fc
  .tuple(sized(1, 2 ** 53), fc.integer({ min: -30, max: 30 }))
  .map(([mantissa, place]) => Math.floor(mantissa) * 2 ** place);

/** The decimal halfway to the next double, and the two just beside it. */
function aroundMidpoint(x: number): string[] {
  const { mantissa, place } = split(x);
  const { digits, exponent } = exactDigits(2n * mantissa + 1n, place - 1);
  return [-1n, 0n, 1n].map((nudge) => `${digits * 1000n + nudge}e${exponent - 3}`);
}

function parsed(text: string): string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? write(Number(text)) : 'none';
}

async function expectAnswers(ask: Ask, pairs: [question: string, answer: string][]): Promise<void> {
  const answers = await ask(pairs.map(([question]) => question));
  const results = pairs.map(([question, expected], i) => ({ question, expected, found: answers[i] }));
  expect(results.filter(({ expected, found }) => expected !== found).slice(0, 10)).toEqual([]);
}

describe.each(calculators)('on $engine', ({ ask }) => {
  test.each([
    ['random bit patterns', sample(signed(positive), 2000)],
    ['powers of two', powersOfTwo],
    ['powers of ten and their neighbours', powersOfTen.flatMap(withNeighbours)],
    ['the smallest subnormals', range(1, 200).map((n) => n * Number.MIN_VALUE)],
    ['short decimals and their neighbours', sample(shortDecimals, 500).flatMap(withNeighbours)],
    ['numbers whose digits end soon, where ties arise', sample(fc.oneof(fewBits, sized(1e13, 1e24)), 2000)],
  ])('shows %s', (_, numbers) => {
    return expectAnswers(ask, numbers.map((x) => [`show ${x.toExponential(17)}`, write(x)]));
  });

  const edges = [0, Number.MAX_VALUE, ...[2 ** -1022, 1, 2 ** 53, 2 ** 1023].flatMap(withNeighbours)];
  const digitRuns = fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: 25, size: 'max' });
  const decimals = fc.tuple(digitRuns, digitRuns, fc.integer({ min: -350, max: 320 }));
  test.each([
    ['random decimals', sample(decimals, 1500).map(([whole, fraction, power]) => `${whole}.${fraction}e${power}`)],
    ['midpoints', [...edges, ...sample(positive, 60), ...sample(sized(1e-9, 1e30), 200)].flatMap(aroundMidpoint)],
    ['jumbles', sample(fc.string({ unit: fc.constantFrom(...'0019..eE+-x/:'), maxLength: 6 }), 2000)],
  ])('parses %s', (_, texts) => {
    return expectAnswers(ask, texts.map((text) => [`parse ${text}`, parsed(text)]));
  });

  const halves = fc.integer({ min: 0, max: 99999 }).map((n) => (n * 10 + 5) / 1e4);
  test.each([
    ['everyday numbers', fc.oneof(between(0, 1000), halves, fewBits), 6],
    ['many digits', fc.oneof(sized(1e-105, 1e22), sized(1e-3, 1e22), shortDecimals, fc.constant(0)), 100],
  ])('fixes %s', (_, sizes, max) => {
    const cases = sample(fc.tuple(signed(sizes), fc.nat({ max })), 1000);
    return expectAnswers(ask, cases.map(([x, digits]) => [`toFixed ${write(x)} ${digits}`, x.toFixed(digits)]));
  });
});

/** Math, held against true values and against ECMAScript's special cases. */
import type { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Ask, calculators } from './numerics/calculator.js';
import { between, positive, range, sample, signed, sized, withNeighbours, write } from './numerics/doubles.js';
import { errorInUlps, reference } from './numerics/reference.js';

type Operands = number[];

const COUNT = 30;

function singles(...stretches: fc.Arbitrary<number>[]): Operands[] {
  return stretches.flatMap((stretch) => sample(stretch, COUNT).map((x) => [x]));
}

function pairs(first: fc.Arbitrary<number>, second: fc.Arbitrary<number>): Operands[] {
  return sample(fc.tuple(first, second), COUNT);
}

/** Exponents that bring the results to about E ** log. */
function powers(bases: fc.Arbitrary<number>, logs: fc.Arbitrary<number>): Operands[] {
  return pairs(bases, logs).map(([x, log]) => [x, log / Math.log(x)]);
}

async function calculate(ask: Ask, name: string, cases: Operands[]): Promise<number[]> {
  return (await ask(cases.map((operands) => [name, ...operands.map(write)].join(' ')))).map(Number);
}

const anySize = signed(positive);
const modest = signed(sized(1e-10, 1e10));
const subnormal = sized(5e-324, 1e-307);
const nearOne = signed(sized(1e-15, 0.5)).map((gap) => 1 + gap);
const nearQuarterTurns = sized(1, 1e7).map((n) => (Math.floor(n) * Math.PI) / 2);
const angles = singles(between(-7, 7), modest, signed(sized(1e5, Number.MAX_VALUE)), nearQuarterTurns);
const logarithms = singles(positive, subnormal, between(0.5, 3), nearOne);
const legs = singles(between(-1, 1), signed(sized(1e-20, 1)), signed(sized(1e-16, 0.1).map((gap) => 1 - gap)));
const points = [between(-2, 2), modest, anySize, subnormal, sized(1e305, 1.7e308)].flatMap((xs) => pairs(xs, xs));

const samples: Record<keyof typeof reference, Operands[]> = {
  cbrt: singles(anySize, subnormal, between(1, 8)),
  exp: singles(between(-746, 710), between(-746, -707), between(-2, 2), signed(sized(1e-20, 1))),
  log: logarithms,
  log2: logarithms,
  log10: logarithms,
  sin: angles,
  cos: angles,
  tan: angles,
  asin: legs,
  acos: legs,
  atan: singles(between(-3, 3), modest, anySize),
  atan2: points,
  hypot: points,
  pow: [
    ...[positive, nearOne, between(0.5, 2)].flatMap((bases) => powers(bases, between(-746, 710))),
    ...powers(between(1.3, 1.5), signed(between(700, 746))),
    ...pairs(between(0, 100), between(-10, 10)),
    ...pairs(between(-3, 3), fc.integer({ min: -1200, max: 1200 })),
    ...pairs(anySize, fc.integer({ min: -4, max: 4 })),
  ],
};

const references = Object.entries(samples).map(([name, cases]) => {
  const truth: (...operands: Operands) => Decimal = reference[name as keyof typeof reference];
  let known: Decimal[] | undefined;
  return { name, cases, truths: () => (known ??= cases.map((operands) => truth(...operands))) };
});

const sizes = [0, Number.MIN_VALUE, 0.5, 1, 2, 2.5, 3, 1075, 2 ** 53 - 1, 1e19, Number.MAX_VALUE, Infinity];
const specials = [NaN, ...sizes, ...sizes.map((x) => -x)];
const specialPairs = specials.flatMap((x) => specials.map((y) => [x, y]));

/** ECMAScript fixes NaN, the infinities and the zeros. Elsewhere JavaScript's result is only an approximation. */
function agrees(found: number, expected: number): boolean {
  if (Object.is(found, expected)) return true;
  return Number.isFinite(expected) && found !== 0 && Math.abs(found / expected - 1) < 1e-15;
}

describe.each(calculators)('on $engine', ({ ask }) => {
  test.each(references)('$name is within one last place', async ({ name, cases, truths }) => {
    const results = await calculate(ask, name, cases);
    const errors = truths().map((truth, i) => ({ operands: cases[i], ulps: errorInUlps(results[i], truth) }));
    expect(errors.filter(({ ulps }) => !(ulps < 1))).toEqual([]);
  });

  const names = [...Object.keys(reference), 'abs', 'sign', 'floor', 'ceil', 'trunc', 'sqrt', 'min', 'max'];
  test.each(names)('%s has the special cases of ECMAScript', async (name) => {
    const model = Math[name as keyof Math] as (...operands: Operands) => number;
    const cases = model.length === 2 ? specialPairs : specials.map((x) => [x]);
    const results = await calculate(ask, name, cases);
    expect(cases.filter((operands, i) => !agrees(results[i], model(...operands)))).toEqual([]);
  });

  test('round takes halves away from zero', async () => {
    const halves = range(0, 54).flatMap((n) => withNeighbours(2 ** n - 0.5));
    const numbers = [...specials, ...halves, ...halves.map((x) => -x), ...sample(modest, 200)];
    const expected = numbers.map((x) => Math.sign(x) * Math.round(Math.abs(x)));
    expect(await calculate(ask, 'round', numbers.map((x) => [x]))).toEqual(expected);
  });

  test('pow of whole numbers is the double nearest to the true power', async () => {
    const bases = [...range(-12, 41), 96, 1000, 3 * 2 ** 40, 208063, 94906265];
    const cases = bases.flatMap((x) => [...range(0, 36), 100, 341, 1023].map((n) => [x, n]));
    expect(await calculate(ask, 'pow', cases)).toEqual(cases.map(([x, n]) => Number(BigInt(x) ** BigInt(n))));
  });

  test('cbrt is exact on cubes', async () => {
    const roots = sample(fc.integer({ min: -208063, max: 208063 }), 200);
    expect(await calculate(ask, 'cbrt', roots.map((n) => [n * n * n]))).toEqual(roots);
  });
});

/** `BigInt`, held against JavaScript's. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, run } from '../../stage0/host/index.js';

const file = 'test/properties/big-int/questions.th';
const wasm = (await compile(file, { debug: true })).wasm!;

const hex = (...numbers: bigint[]) => numbers.map((n) => n.toString(16)).join(' ');
const abs = (n: bigint) => (n < 0n ? -n : n);
const mod = (a: bigint, b: bigint) => ((a % b) + b) % b;

/** Runs of ones and zeros make long carries, and quotient digits that are hard to estimate. */
const edge = fc.constantFrom(0, 0, 1, 0x7fff_ffff, 0x8000_0000, 0xffff_fffe, 0xffff_ffff, 0xffff_ffff);
const word = fc.noBias(fc.nat(0xffff_ffff));
const natural = (maxLength: number) =>
  fc.oneof(...[edge, word, fc.oneof(edge, word)].map((each) => fc.array(each, { maxLength, size: 'max' })))
    .map((words) => BigInt(`0x0${words.map((each) => each.toString(16).padStart(8, '0')).join('')}`));
const signed = (maxLength: number) => fc.tuple(natural(maxLength), fc.boolean()).map(([n, flips]) => (flips ? -n : n));
const nonZero = (numbers: fc.Arbitrary<bigint>) => numbers.filter((n) => n !== 0n);
const between = (min: number, max: number) => fc.integer({ min, max }).map(BigInt);

const short = fc.oneof(signed(2), signed(5), signed(20));
/** Long enough for several levels of the methods that work by halves. */
const long = fc.noBias(signed(1200));
const any = fc.oneof({ arbitrary: short, weight: 6 }, long);

/** A dividend that is at or beside a multiple of the divisor. */
const nearlyDivisible = fc.tuple(any, nonZero(any), between(-1, 1)).map(([q, b, rest]) => [q * b + rest, b]);
const nearlySquare = fc.tuple(nonZero(any), between(-1, 1)).map(([root, rest]) => [root * root + rest]);
/** At or beside the middle between two Numbers. */
const nearlyTie = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), between(0, 1000), between(-1, 1))
  .map(([top, places, rest]) => [((2n * top + 1n) << places) + rest]);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

function modPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) result = mod(result * result * (bit === '1' ? base : 1n), modulus);
  return result;
}

function sqrt(n: bigint): bigint {
  let root = 1n << BigInt(2 * hex(n).length);
  while (root * root > n) root = (root + n / root) / 2n;
  return root;
}

type Property = [operands: fc.Arbitrary<bigint[]>, answer: (...operands: bigint[]) => string];

const PROPERTIES: Record<string, Property> = {
  add: [fc.tuple(short, any), (a, b) => hex(a + b, a - b, -a, abs(a))],
  multiply: [fc.oneof(fc.tuple(any, any), fc.tuple(long, long)), (a, b) => hex(a * b, a * a)],
  divide: [
    fc.oneof(fc.tuple(any, nonZero(any)), nearlyDivisible, fc.tuple(long, long, nonZero(long))
      .map(([a, q, b]) => [q * b + (a % b) * (a & 1n) - 1n, b])),
    (a, b) => hex(a / b, a % b, (a - mod(a, b)) / b, mod(a, b)),
  ],
  mixed: [
    fc.tuple(nonZero(short), nonZero(short).map((n) => BigInt(Number(n)))),
    (a, n) => hex(a + n, n + a, a - n, n - a, a * n, n * a, a / n, n / a, a % n, n % a),
  ],
  power: [fc.tuple(signed(3), between(0, 70)), (a, b) => hex(a ** b, a ** b, -(3n ** b), (-3n) ** b)],
  modPow: [fc.tuple(short, natural(5), nonZero(natural(12))), (a, b, c) => hex(modPow(a, b, c))],
  gcd: [fc.tuple(short, signed(40), short).map(([a, b, c]) => [a * c, b * c]), (a, b) => hex(gcd(a, b))],
  sqrt: [fc.oneof(fc.tuple(short.map(abs)), nearlySquare), (a) => hex(sqrt(a))],
  bits: [fc.tuple(short, short), (a, b) => hex(a & b, a | b, a ^ b, ~a)],
  shift: [
    fc.tuple(short, fc.oneof(between(-300, 300), between(-4, 4).map((n) => 32n * n))),
    (a, b) => `${hex(a << b, a >> b)} ${a === 0n ? 0 : abs(a).toString(2).length}`,
  ],
  number: [
    fc.oneof(fc.tuple(signed(35)), fc.tuple(short), nearlyTie),
    (a) => (Number.isFinite(Number(a)) ? hex(BigInt(Number(a))) : String(Number(a))),
  ],
  radix: [fc.tuple(any, between(2, 36)), (a, radix) => `${a.toString(Number(radix))} true`],
  equal: [
    fc.tuple(signed(5), signed(5)),
    (a, b) => `true ${a === b} ${Math.sign(Number(a - b))} ${a < b} ${a === b ? 1 : 2}`,
  ],
};

describe.each(['interp', 'wasm'] as const)('on %s', (engine) => {
  test.each(Object.entries(PROPERTIES))('%s', async (operation, [arbitrary, answer]) => {
    const samples = fc.sample(arbitrary, { seed: 13, numRuns: engine === 'wasm' ? 200 : 60 });
    const stdin = samples.map((operands) => `${operation} ${hex(...operands)}\n`).join('');
    const { status, stdout, stderr } = await run(engine === 'interp' ? { file } : { wasm }, { engine, stdin });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const answers = stdout.split('\n');
    const wrong = samples.filter((operands, i) => answer(...operands) !== answers[i]);
    expect(wrong.map((operands) => hex(...operands)).sort((a, b) => a.length - b.length).slice(0, 1)).toEqual([]);
  });
});

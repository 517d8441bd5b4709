/** The magnitudes inside `BigInt`s, which the interpreter holds as JavaScript's. */
import { illTyped } from '../errors.js';
import { asNumber } from '../values/expect.js';
import { PAIR, type Value } from '../values/value.js';
import type { Natives } from './index.js';

function big(value: Value): bigint {
  if (typeof value === 'bigint') return value;
  throw illTyped('expected the magnitude of a BigInt');
}

/** Above the size of any product of two `BigInt`s. */
const FIRST_STEP = 2 ** 25;

/** A shift past the top takes no time, and each other one at least halves what is left. */
function bitLength(n: bigint): number {
  let length = 0;
  for (let step = n < 1n << 64n ? 32 : FIRST_STEP; step >= 32; step /= 2) {
    const above = n >> BigInt(step);
    if (above > 0n) [n, length] = [above, length + step];
  }
  return length + 32 - Math.clz32(Number(n));
}

const powersOfTwo = new Map<number, bigint>();

/** The library asks only about a few sizes, and comparing numbers of different lengths takes no time. */
function isWithin(n: bigint, bits: number): boolean {
  if (!powersOfTwo.has(bits)) powersOfTwo.set(bits, 1n << BigInt(bits));
  return n < powersOfTwo.get(bits)!;
}

/** The externs of `Theta.Internal.Limbs`. */
export const LIMBS = {
  limbsOf: (n) => BigInt(asNumber(n)),
  limbsBitLength: (n) => bitLength(big(n)),
  limbsBitsAt: (n, position) =>
    Number(BigInt.asUintN(Math.min(32, 64 - (asNumber(position) % 64)), big(n) >> BigInt(asNumber(position)))),
  limbsLow: (n, count) => BigInt.asUintN(64 * asNumber(count), big(n)),
  limbsShift: (n, places) => big(n) << BigInt(asNumber(places)),
  limbsAnd: (a, b) => big(a) & big(b),
  limbsCompare: (a, b) => (big(a) < big(b) ? -1 : a === b ? 0 : 1),
  limbsAdd: (a, b) => big(a) + big(b),
  limbsSubtract: (a, b) => big(a) - big(b),
  limbsMultiply: (a, b) => big(a) * big(b),
  limbsDivide: (a, b) => ((big(a) / big(b)) << BigInt(64 * Math.ceil(bitLength(big(b)) / 64))) + (big(a) % big(b)),
} satisfies Natives;

export const NATURAL = {
  of: (n) => BigInt(asNumber(n)),
  toNumber: (n) => Number(big(n)),
  isWithin: (n, bits) => isWithin(big(n), asNumber(bits)),
  multiply: (a, b) => big(a) * big(b),
  divide: (a, b) => [PAIR, big(a) / big(b), big(a) % big(b)],
  quotient: (a, b) => big(a) / big(b),
  remainder: (a, b) => big(a) % big(b),
} satisfies Natives;

export const NATURAL_TEXT = {
  write: (n, radix) => big(n).toString(asNumber(radix)),
} satisfies Natives;

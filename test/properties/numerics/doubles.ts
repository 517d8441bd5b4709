/** Seeded samples of doubles, and their exact values. */
import fc from 'fast-check';

const view = new DataView(new ArrayBuffer(8));

export function fromBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

function toBits(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigUint64(0);
}

/** The double so many steps further from zero. */
export function step(x: number, steps: number): number {
  return fromBits(toBits(x) + BigInt(steps));
}

export function withNeighbours(x: number): number[] {
  return [step(x, -1), x, step(x, 1)];
}

/** The size of a finite `x` as mantissa × 2 ** place. */
export function split(x: number): { mantissa: bigint; place: number } {
  const bits = toBits(Math.abs(x));
  const field = Number(bits >> 52n);
  return { mantissa: BigInt.asUintN(52, bits) + (field > 0 ? 1n << 52n : 0n), place: Math.max(field, 1) - 1075 };
}

/** Every digit of mantissa × 2 ** place, as digits × 10 ** exponent. */
export function exactDigits(mantissa: bigint, place: number): { digits: bigint; exponent: number } {
  if (place >= 0) return { digits: mantissa << BigInt(place), exponent: 0 };
  return { digits: mantissa * 5n ** BigInt(-place), exponent: place };
}

export function write(x: number): string {
  return Object.is(x, -0) ? '-0' : String(x);
}

export function range(from: number, to: number, stride = 1): number[] {
  return Array.from({ length: Math.ceil((to - from) / stride) }, (_, i) => from + i * stride);
}

/** NUMERICS_SCALE multiplies the size of every sample, for a longer search. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(fc.noBias(arbitrary), { seed: 754, numRuns: count * Number(process.env.NUMERICS_SCALE ?? 1) });
}

/** Each finite bit pattern above zero is as likely as any other. */
export const positive = fc.bigInt(1n, toBits(Number.MAX_VALUE)).map(fromBits);

export function signed(sizes: fc.Arbitrary<number>): fc.Arbitrary<number> {
  return fc.tuple(sizes, fc.boolean()).map(([size, isNegative]) => (isNegative ? -size : size));
}

/** Spread evenly over the stretch. */
export function between(low: number, high: number): fc.Arbitrary<number> {
  return fc.bigInt(0n, 1n << 64n).map((share) => low + (high - low) * (Number(share) / 2 ** 64));
}

/** Spread evenly over the orders of magnitude. */
export function sized(low: number, high: number): fc.Arbitrary<number> {
  return fc.bigInt(toBits(low), toBits(high)).map(fromBits);
}

/** The numbers that cross with a limit on their range: `BigInt`, and the types of `Theta.Wasm`. */

/** The struct that crosses as a `bigint`. Its fields are whether it is negative, and its magnitude. */
export const BIG_INT = 'Theta.BigInt.BigInt';

/** As `BigInt.MAX_BITS`. */
export const MOST_BITS = 2 ** 24;

export const magnitudeOf = (n: bigint): bigint => (n < 0n ? -n : n);

export const isBigInt = (given: unknown): boolean =>
  typeof given === 'bigint' && magnitudeOf(given) >> BigInt(MOST_BITS) === 0n;

export type WasmType = 'i32' | 'i64' | 'f32';

interface WasmNumber {
  readonly kind: 'number' | 'bigint';
  /** What a host must give. */
  readonly expected: string;
  holds(given: unknown): boolean;
}

export const WASM_NUMBERS: Readonly<Record<WasmType, WasmNumber>> = {
  i32: {
    kind: 'number',
    expected: 'a whole number from -2147483648 to 2147483647',
    holds: (given) => typeof given === 'number' && (given | 0) === given,
  },
  i64: {
    kind: 'bigint',
    expected: 'a bigint from -(2 ** 63) to 2 ** 63 - 1',
    holds: (given) => typeof given === 'bigint' && BigInt.asIntN(64, given) === given,
  },
  f32: { kind: 'number', expected: 'a number', holds: (given) => typeof given === 'number' },
};

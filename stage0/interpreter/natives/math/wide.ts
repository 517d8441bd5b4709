/** `Theta.Internal.Wide` and `Theta.Internal.Float`. */

/** A function gives the high part of a wide number, and leaves the low part here. */
export const wide = { low: 0.5 };

export const LN2 = 0.6931471805592082;
export const LN2_REST = 7.371002565167799e-13;

const double = new DataView(new ArrayBuffer(8));

export function twoTo(n: number): number {
  double.setUint32(0, (n + 1023) * 0x10_0000);
  double.setUint32(4, 0);
  return double.getFloat64(0);
}

export function scale(x: number, n: number): number {
  const half = Math.trunc(n / 2);
  return x * twoTo(half) * twoTo(n - half);
}

export function exponent(x: number): number {
  const isTiny = x < 1e-300;
  double.setFloat64(0, isTiny ? x * 0x20_0000_0000_0000 : x);
  return (double.getUint32(0) >>> 20) - (isTiny ? 1023 + 53 : 1023);
}

export const isNegative = (x: number): boolean => x < 0 || (x === 0 && 1 / x < 0);
export const isOrdinary = (x: number): boolean => x !== 0 && Math.abs(x) < Infinity;
export const isOdd = (n: number): boolean => n - 2 * Math.floor(n / 2) === 1;
export const nearest = (x: number): number => Math.floor(x + 0.5);

export function sumError(a: number, b: number): number {
  const sum = a + b, share = sum - a;
  return a - (sum - share) + (b - share);
}

export function productError(a: number, b: number): number {
  const aSpread = a * 0x800_0001, aTop = aSpread - (aSpread - a);
  const bSpread = b * 0x800_0001, bTop = bSpread - (bSpread - b);
  return aTop * bTop - a * b + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
}

export function settle(large: number, small: number): number {
  wide.low = small - (large + small - large);
  return large + small;
}

export function add(a: number, aLow: number, b: number, bLow: number): number {
  const rest = sumError(a, b) + aLow + bLow;
  wide.low = sumError(a + b, rest);
  return a + b + rest;
}

export function multiply(a: number, aLow: number, b: number, bLow: number): number {
  return settle(a * b, productError(a, b) + (a * bLow + aLow * b));
}

export function divide(a: number, aLow: number, b: number, bLow: number): number {
  const guess = a / b;
  return settle(guess, (a - guess * b - productError(guess, b) + aLow - guess * bLow) / b);
}

export function squareRoot(a: number, aLow: number): number {
  const guess = Math.sqrt(a);
  return settle(guess, a === 0 ? 0 : (a - guess * guess - productError(guess, guess) + aLow) / (2 * guess));
}

/** For a whole `n`, which may be negative. */
export function widePower(x: number, n: number): number {
  let base = n < 0 ? divide(1, 0, x, 0) : settle(x, 0), baseLow = wide.low;
  let result = 1, resultLow = 0;
  for (let left = Math.abs(n); ; ) {
    const half = Math.floor(left / 2);
    result = left > 2 * half ? multiply(result, resultLow, base, baseLow) : settle(result, resultLow);
    resultLow = wide.low;
    if (half === 0) return result;
    base = multiply(base, baseLow, base, baseLow);
    baseLow = wide.low;
    left = half;
  }
}

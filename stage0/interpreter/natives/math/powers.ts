/** `Theta.Internal.Exponential` and `Theta.Internal.Power`. */
import { quickLog, quickRaise } from './quick.js';
import {
  add, divide, exponent, isNegative, isOdd, isOrdinary, LN2, LN2_REST, multiply, nearest, productError, scale, settle,
  squareRoot, sumError, wide, widePower,
} from './wide.js';

export function exp(x: number, xLow: number): number {
  if (!(Math.abs(x) < 750)) return x < 0 ? 0 : x * Infinity;
  const twos = nearest(x * (1 / LN2));
  const r = add(x - twos * LN2, 0, xLow - twos * LN2_REST, 0), rLow = wide.low;
  const late = 1 / 39916800 + r * (1 / 479001600 + r * (1 / 6227020800 + r * (1 / 87178291200)));
  const middle = 1 / 5040 + r * (1 / 40320 + r * (1 / 362880 + r * (1 / 3628800 + r * late)));
  const series = 1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r * middle)));
  const line = settle(1, r), lineLow = wide.low;
  const curve = settle(line, (r * r) / 2), curveLow = wide.low;
  return scale(curve + (r * r * r * series + (lineLow + curveLow + rLow * curve)), twos);
}

function nearestExponent(x: number): number {
  const leading = exponent(x);
  return scale(x, -leading) > 1.4142135623730951 ? leading + 1 : leading;
}

function seriesArgument(m: number): number {
  return divide(m - 1, 0, m + 1, sumError(m, 1));
}

function seriesTail(z: number): number {
  const late = 1 / 19 + z * (1 / 21 + z * (1 / 23 + z * (1 / 25 + z * (1 / 27))));
  return 1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z * (1 / 15 + z * (1 / 17 + z * late)))));
}

function assemble(twos: number, series: number, seriesLow: number): number {
  return add(twos * LN2, twos * LN2_REST, 2 * series, 2 * seriesLow);
}

export function log(x: number, factor: number, factorLow: number): number {
  const quick = quickLog(x, factor, factorLow);
  return Number.isNaN(quick) ? logBySeries(x, factor, factorLow) : quick;
}

function logBySeries(x: number, factor: number, factorLow: number): number {
  if (x < 0 || !isOrdinary(x)) return x === 0 ? -Infinity : x < 0 ? NaN : x;
  const twos = nearestExponent(x);
  const s = seriesArgument(scale(x, -twos)), sLow = wide.low;
  const z = s * s;
  const high = assemble(twos, s, sLow + s * z * (1 / 3 + z * (1 / 5 + z * seriesTail(z))));
  return high * factor + (productError(high, factor) + (high * factorLow + wide.low * factor));
}

function raise(x: number, y: number, yLow: number): number {
  const twos = nearestExponent(x);
  const s = seriesArgument(scale(x, -twos)), sLow = wide.low;
  const z = multiply(s, sLow, s, sLow), zLow = wide.low;
  const inner = add(multiply(z, zLow, seriesTail(z), 0), wide.low, 1 / 5, -1.1102230246251566e-17);
  const outer = add(multiply(z, zLow, inner, wide.low), wide.low, 1 / 3, 1.850371707708594e-17);
  const factor = add(multiply(z, zLow, outer, wide.low), wide.low, 1, 0);
  const high = assemble(twos, multiply(s, sLow, factor, wide.low), wide.low);
  return exp(y * high, productError(y, high) + (y * wide.low + yLow * high));
}

function bySquaring(x: number, y: number): number {
  let product = 1;
  for (let base = x, n = y | 0; n !== 0; base *= base, n >>= 1) if (n & 1) product *= base;
  return product;
}

function unsigned(x: number, y: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  if (x === 1) return isOrdinary(y) ? 1 : NaN;
  if (!isOrdinary(x) || Math.abs(y) > 1e20) return x > 1 === y > 0 ? Infinity : 0;
  if (y === 0.5) return Math.sqrt(x);
  if (y !== Math.floor(y) || Math.abs(y) > 1100) return quickRaise(x, y) || raise(x, y, 0);
  const twos = nearestExponent(x);
  return Math.abs(twos * y) > 2000 ? raise(x, y, 0) : scale(widePower(scale(x, -twos), y), twos * y);
}

export function pow(x: number, y: number): number {
  if (y === 2) return x * x;
  const isWhole = y === Math.floor(y);
  if (isWhole && y >= 0 && y < 1024 && x === Math.floor(x)) {
    const product = bySquaring(x, y);
    if (Math.abs(product) < 0x20_0000_0000_0000) return product;
  }
  if (y === 0) return 1;
  if (!isNegative(x)) return unsigned(x, y);
  if (!isWhole && isOrdinary(x)) return NaN;
  return isWhole && isOdd(y) ? -unsigned(-x, y) : unsigned(-x, y);
}

export function cubeRoot(x: number): number {
  if (!isOrdinary(x)) return x;
  const size = raise(Math.abs(x), 1 / 3, 1.850371707708594e-17);
  return x < 0 ? -size : size;
}

export function hypotenuse(x: number, y: number): number {
  if (x === Infinity || y === Infinity) return Infinity;
  if (!(x > 0 && y > 0)) return x + y;
  const twos = exponent(x > y ? x : y);
  const a = scale(x, -twos), b = scale(y, -twos);
  return scale(squareRoot(add(a * a, productError(a, a), b * b, productError(b, b)), wide.low), twos);
}

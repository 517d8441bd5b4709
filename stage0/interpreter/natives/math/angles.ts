/** `Theta.Internal.Trigonometry` and `Theta.Internal.Arc`. */
import {
  add, divide, exponent, isNegative, isOdd, isOrdinary, nearest, productError, scale, settle, squareRoot, wide,
} from './wide.js';

const QUARTER_TURN = 1.5707963267948966;
const QUARTER_TURN_LOW = 6.123233995736766e-17;

function sine(r: number, rLow: number): number {
  const z = r * r;
  const late = 1 / 6227020800 - z * (1 / 1307674368000 - z * (1 / 355687428096000));
  const series = 1 / 120 - z * (1 / 5040 - z * (1 / 362880 - z * (1 / 39916800 - z * late)));
  return settle(settle(r, (r * z) / -6), wide.low + rLow * (1 - z / 2) + r * z * z * series);
}

function cosine(r: number, rLow: number): number {
  const z = r * r;
  const late = 1 / 479001600 - z * (1 / 87178291200 - z * (1 / 20922789888000 - z * (1 / 6402373705728000)));
  const series = 1 / 24 - z * (1 / 720 - z * (1 / 40320 - z * (1 / 3628800 - z * late)));
  return settle(settle(1, z / -2), wide.low - productError(r, r) / 2 - r * rLow + z * z * series);
}

function turnedSine(quarters: number, r: number, rLow: number): number {
  const value = isOdd(quarters) ? cosine(r, rLow) : sine(r, rLow);
  return isOdd(Math.floor(quarters / 2)) ? -value : value;
}

function turnedTangent(quarters: number, r: number, rLow: number): number {
  const s = sine(r, rLow), sLow = wide.low;
  const c = cosine(r, rLow), cLow = wide.low;
  return isOdd(quarters) ? divide(-c, -cLow, s, sLow) : divide(s, sLow, c, cLow);
}

type Ratio = 'sine' | 'cosine' | 'tangent';

function evaluate(wanted: Ratio, quarters: number, r: number, rLow: number): number {
  if (wanted === 'tangent') return turnedTangent(quarters, r, rLow);
  return turnedSine(wanted === 'sine' ? quarters : quarters + 1, r, rLow);
}

/** Huge angles are left to the library. */
export function ratio(wanted: Ratio, x: number): number | undefined {
  const size = Math.abs(x);
  if (size < 1e-9) return wanted === 'cosine' ? 1 : x;
  if (size < QUARTER_TURN / 2) return evaluate(wanted, 0, x, 0);
  if (!(size < 1e6)) return undefined;
  const quarters = nearest(x * (1 / QUARTER_TURN));
  const rough = add(x - quarters * 1.5707963267341256, 0, quarters * -6.077100506303966e-11, 0);
  const r = add(rough, wide.low, quarters * -2.0222662487111665e-21, quarters * -8.4784276603689e-32);
  return evaluate(wanted, quarters, r, wide.low);
}

/** The angles whose slopes are 0, 1 / 4, 1 / 2, 3 / 4 and 1, as wide numbers. */
const KNOWN_ANGLES = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, QUARTER_TURN / 2];
const KNOWN_LOWS = [0, 1.0698755618734451e-17, 2.2698777452961687e-17, 1.5834785051444286e-17, QUARTER_TURN_LOW / 2];

function gentleAngle(slope: number, slopeLow: number): number {
  const fourths = nearest(slope * 4), known = fourths / 4;
  const run = add(1, 0, slope * known, productError(slope, known) + slopeLow * known);
  const t = divide(slope - known, slopeLow, run, wide.low);
  const z = t * t;
  const late = 1 / 13 - z * (1 / 15 - z * (1 / 17 - z * (1 / 19)));
  const series = 1 / 3 - z * (1 / 5 - z * (1 / 7 - z * (1 / 9 - z * (1 / 11 - z * late))));
  return add(KNOWN_ANGLES[fourths], KNOWN_LOWS[fourths], t, wide.low - t * z * series);
}

function direction(y: number, yLow: number, x: number, xLow: number, side: number): number {
  const isSteep = y > x;
  const angle = gentleAngle(isSteep ? divide(x, xLow, y, yLow) : divide(y, yLow, x, xLow), wide.low);
  const quarters = isSteep ? 1 : 1 - side;
  const way = isSteep ? -side : side;
  return add(quarters * QUARTER_TURN, quarters * QUARTER_TURN_LOW, way * angle, way * wide.low);
}

function anyDirection(y: number, x: number, side: number): number {
  if (y === 0) return direction(0, 0, 1, 0, side);
  if (x === y) return direction(1, 0, 1, 0, side);
  if (y / x < 1e-30) return direction(y / x, 0, 1, 0, side);
  if (!isOrdinary(x) || !isOrdinary(y)) return QUARTER_TURN;
  const twos = exponent(x > y ? x : y);
  return direction(scale(y, -twos), 0, scale(x, -twos), 0, side);
}

const withSignOf = (model: number, size: number): number => (isNegative(model) ? -size : size);

function otherLeg(leg: number): number {
  return squareRoot(add(1, 0, -leg * leg, -productError(leg, leg)), wide.low);
}

export function arcSine(y: number): number {
  return Math.abs(y) <= 1 ? withSignOf(y, direction(Math.abs(y), 0, otherLeg(y), wide.low, 1)) : NaN;
}

export function arcCosine(x: number): number {
  return Math.abs(x) <= 1 ? direction(otherLeg(x), wide.low, Math.abs(x), 0, withSignOf(x, 1)) : NaN;
}

export function arcTangent(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  return withSignOf(y, anyDirection(Math.abs(y), Math.abs(x), withSignOf(x, 1)));
}

/** True values to 30 digits, from decimal.js. */
import { Decimal } from 'decimal.js';
import { split } from './doubles.js';

const Precise = Decimal.clone({ precision: 30 });

// Room for the digits that cancel in the trigonometric functions.
const Roomy = Decimal.clone({ precision: 60 });

const Huge = Decimal.clone({ precision: 400 });
const TURN = Huge.acos(-1).times(2);

/** A whole number keeps all of its digits, as a huge angle needs them. */
function exact(x: number, Kind: Decimal.Constructor = Precise): Decimal {
  return new Kind(Number.isInteger(x) ? BigInt(x).toString() : x.toPrecision(60));
}

/** The angle less whole turns. */
function reduced(x: number): Decimal {
  return new Roomy(exact(x, Huge).mod(TURN).toSignificantDigits(60));
}

export const reference = {
  cbrt: (x: number) => exact(x).cbrt(),
  exp: (x: number) => exact(x).exp(),
  log: (x: number) => exact(x).ln(),
  log2: (x: number) => exact(x).ln().div(Precise.ln(2)),
  log10: (x: number) => exact(x).ln().div(Precise.ln(10)),
  sin: (x: number) => reduced(x).sin(),
  cos: (x: number) => reduced(x).cos(),
  tan: (x: number) => reduced(x).sin().div(reduced(x).cos()),
  asin: (x: number) => exact(x, Roomy).asin(),
  acos: (x: number) => exact(x, Roomy).acos(),
  atan: (x: number) => exact(x).atan(),
  atan2: (y: number, x: number) => Precise.atan2(exact(y), exact(x)),
  hypot: (x: number, y: number) => Precise.hypot(exact(x), exact(y)),
  pow: (x: number, y: number) => exact(x).pow(exact(y)),
} satisfies Record<string, (...operands: number[]) => Decimal>;

/** How far `found` is from the truth, in units of the last place. */
export function errorInUlps(found: number, truth: Decimal): number {
  const nearest = truth.toNumber();
  if (!Number.isFinite(nearest) || !Number.isFinite(found)) return Object.is(found, nearest) ? 0 : Infinity;
  const { place } = split(Math.min(Math.abs(nearest), Math.abs(found)));
  return exact(found).minus(truth).abs().div(Precise.pow(2, place)).toNumber();
}

/** Reads decimal numerals. Calls into the engine cost more than the few digits of most. */

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

/** So many digits and their power of ten are both exact, which makes their quotient the nearest double. */
const MOST_DIGITS = 15;

/** NaN for all but a few digits, with a minus sign and a point at most. */
function shortDecimal(units: string, from: number, to: number): number {
  if (to === from || to - from > MOST_DIGITS) return NaN;
  const isNegative = units.charCodeAt(from) === MINUS;
  let digits = 0, count = 0, scale = 0;
  for (let at = isNegative ? from + 1 : from; at < to; at++) {
    const unit = units.charCodeAt(at);
    if (unit >= ZERO && unit <= ZERO + 9) {
      digits = 10 * digits + (unit - ZERO);
      scale *= 10;
      count++;
    } else if (unit === POINT && scale === 0) {
      scale = 1;
    } else {
      return NaN;
    }
  }
  const size = count === 0 ? NaN : scale > 1 ? digits / scale : digits;
  return isNegative ? -size : size;
}

/** For a stretch that is known to be a numeral. */
export function decimalValue(units: string, from: number, to: number): number {
  const short = shortDecimal(units, from, to);
  return Number.isNaN(short) ? Number(units.slice(from, to)) : short;
}

/** NaN if the text is no numeral. */
export function readDecimal(units: string): number {
  const short = shortDecimal(units, 0, units.length);
  return Number.isNaN(short) && DECIMAL.test(units) ? Number(units) : short;
}

/**
 * Native versions of `Theta.Math`. JavaScript's own functions differ between engines, so these take the library's
 * steps, rounding for rounding, and a test holds them to the same bits. The library's source explains the steps.
 */
import { asNumber } from '../../values/expect.js';
import type { Natives } from '../index.js';
import { arcCosine, arcSine, arcTangent, ratio } from './angles.js';
import { cubeRoot, exp, hypotenuse, log, pow } from './powers.js';

export const MATH: Natives = {
  cbrt: (x) => cubeRoot(asNumber(x)),
  hypot: (x, y) => hypotenuse(Math.abs(asNumber(x)), Math.abs(asNumber(y))),
  pow: (x, y) => pow(asNumber(x), asNumber(y)),
  exp: (x) => exp(asNumber(x), 0),
  log: (x) => log(asNumber(x), 1, 0),
  log2: (x) => log(asNumber(x), 1.4426950408889634, 2.0355273740931033e-17),
  log10: (x) => log(asNumber(x), 0.4342944819032518, 1.098319650216765e-17),
  sin: (x) => ratio('sine', asNumber(x)),
  cos: (x) => ratio('cosine', asNumber(x)),
  tan: (x) => ratio('tangent', asNumber(x)),
  asin: (x) => arcSine(asNumber(x)),
  acos: (x) => arcCosine(asNumber(x)),
  atan: (x) => arcTangent(asNumber(x), 1),
  atan2: (y, x) => arcTangent(asNumber(y), asNumber(x)),
};

/** One operator: `+`, `-`, `*`, `/` or `%`. */
import { mark, type Code } from '../machine.js';
import { List } from '../values/list.js';
import { toText } from '../values/show.js';
import { concatText, isText } from '../values/text.js';
import { Sym, type Value } from '../values/value.js';
import { operand, type Node } from './node.js';

/** What an operation makes of two values that are not both numbers. */
export type Otherwise = (left: Value, right: Value) => Value;

function joinsText(value: Value): boolean {
  return isText(value) || typeof value !== 'object' || value instanceof Sym;
}

function join(left: Value, right: Value, site: number, defined: Otherwise): Value {
  mark(site);
  if (typeof left === 'string' && typeof right === 'string') return concatText(left, right);
  if (left instanceof List && right instanceof List) return left.concat(right);
  const makesText = isText(left) ? joinsText(right) : isText(right) && joinsText(left);
  if (makesText) return concatText(toText(left), toText(right));
  return defined(left, right);
}

/** For a dividend below this, the floored quotient times the divisor has no rounding error. */
const EXACT = 2 ** 52;

/** `%`. For whole numbers, an integer remainder or a floored division is many times faster than `%` on doubles. */
export function remainder(left: number, right: number): number {
  if (left >= 0 && left < right) return left;
  if (!(left > 0 && right > 0)) return left % right;
  if ((left | 0) === left && (right | 0) === right) return (left | 0) % (right | 0);
  if (!(left < EXACT) || Math.floor(left) !== left || Math.floor(right) !== right) return left % right;
  const rest = left - Math.floor(left / right) * right;
  return rest < 0 ? rest + right : rest;
}

export type Arithmetic = 'add' | 'subtract' | 'multiply' | 'divide' | 'remainder';

/** Each operator has a closure of its own, so that the engine compiles its arithmetic inline. */
export const ARITHMETIC: Record<Arithmetic, (left: Node, right: Node, otherwise: Otherwise) => Code> = {
  add: (left, right, otherwise) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a + b : otherwise(a, b);
  },
  subtract: (left, right, otherwise) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a - b : otherwise(a, b);
  },
  multiply: (left, right, otherwise) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a * b : otherwise(a, b);
  },
  divide: (left, right, otherwise) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a / b : otherwise(a, b);
  },
  remainder: (left, right, otherwise) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? remainder(a, b) : otherwise(a, b);
  },
};

/** `defined` applies a definition of the operator. */
export function onOtherValues(operator: Arithmetic, site: number, defined: Otherwise): Otherwise {
  return operator === 'add' ? (left, right) => join(left, right, site, defined) : defined;
}

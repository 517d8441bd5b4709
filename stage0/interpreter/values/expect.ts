/** Run-time type checks. They fail only in a program that runs without the type checker. */
import { illTyped, type Fault } from '../errors.js';
import { mark } from '../machine.js';
import { Dict } from './dict.js';
import { List } from './list.js';
import { describe } from './show.js';
import { isText, type Text } from './text.js';
import type { Value } from './value.js';

export function mismatch(expected: string, found: Value): Fault {
  return illTyped(`expected ${expected}, found ${describe(found)}`);
}

export function operandError(operator: string, left: Value, right: Value, site: number): Fault {
  mark(site);
  return illTyped(`${operator} cannot take ${describe(left)} and ${describe(right)}`);
}

export function asNumber(value: Value): number {
  if (typeof value !== 'number') throw mismatch('a Number', value);
  return value;
}

export function asBoolean(value: Value): boolean {
  if (typeof value !== 'boolean') throw mismatch('a Boolean', value);
  return value;
}

export function asText(value: Value): Text {
  if (!isText(value)) throw mismatch('a String', value);
  return value;
}

export function asList(value: Value): List {
  if (!(value instanceof List)) throw mismatch('a List', value);
  return value;
}

export function asDict(value: Value): Dict {
  if (!(value instanceof Dict)) throw mismatch('a Dict', value);
  return value;
}

/** Whether the value is a whole number from 0 up to, but not including, `limit`. */
export function isBelow(value: Value, limit: number): value is number {
  return typeof value === 'number' && value >>> 0 === value && value < limit;
}

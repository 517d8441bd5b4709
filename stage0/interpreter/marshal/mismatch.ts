/** Says in JavaScript's terms how a value fails to be of its type. */
import { isRecord } from './choose.js';
import { isBigInt, MOST_BITS, WASM_NUMBERS } from './numbers.js';
import { type AnyMember, hasTextKeys, marksOf, shortName, type Type } from './types.js';

const MOST_LISTED = 8;
const LONGEST_TEXT = 40;

/**
 * A JavaScript value that does not fit its Theta type. The message follows a prefix, as in
 * `wrong argument 1 of f: …`.
 */
export class Mismatch extends Error {}

const quote = (text: string): string =>
  JSON.stringify(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

function listed(items: readonly string[]): string {
  return (items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED), '…'] : items).join(', ');
}

const braced = (fields: readonly string[]): string => (fields.length > 0 ? `{ ${listed(fields)} }` : '{}');

function expectations(member: AnyMember, mark: string | undefined): string[] {
  const { kind, name = '', names, parts } = member;
  if (member.isOpaque) return [`an opaque ${shortName(name)} as Theta gave it`];
  if (member.wasm) return [WASM_NUMBERS[member.wasm].expected];
  switch (kind) {
    case 'void': return ['undefined'];
    case 'bytes': return ['a Uint8Array'];
    case 'list': return ['an array'];
    case 'set': return ['a Set'];
    case 'dict': return hasTextKeys(member) ? ['a Map', 'a plain object'] : ['a Map'];
    case 'tuple':
      return [mark === undefined ? `an array of ${parts.length}` : `{ $tuple: an array of ${parts.length} }`];
    case 'struct': return [`${shortName(name)} ${braced([...(mark ? [`$type: ${quote(mark)}`] : []), ...names!])}`];
    case 'symbol':
      return (names?.map(quote) ?? ['a string']).map((text) => (mark === undefined ? text : `{ $symbol: ${text} }`));
    default: return [`a ${kind}`];
  }
}

function expected(type: Type<AnyMember>): string {
  const all = type.members.flatMap((member) => expectations(member, marksOf(type).get(member))).sort();
  if (all.length > MOST_LISTED) return `one of ${listed(all)}`;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : (all[0] ?? 'no value at all');
}

export function describe(given: unknown): string {
  if (given === null || given === undefined) return String(given);
  if (typeof given === 'string') return `the string ${quote(given)}`;
  if (typeof given === 'bigint' && !isBigInt(given)) return `a bigint of more than ${MOST_BITS} bits`;
  if (typeof given !== 'object') return `a ${typeof given}`;
  if (Array.isArray(given)) return `an array of ${given.length}`;
  if (!isRecord(given)) return given instanceof Map ? 'a Map' : given instanceof Set ? 'a Set' : 'a Promise';
  if (ArrayBuffer.isView(given)) return 'a typed array';
  const field = (key: string): string =>
    (key.startsWith('$') && typeof given[key] === 'string' ? `${key}: ${quote(given[key])}` : key);
  return `an object ${braced(Object.keys(given).map(field))}`;
}

/** A step from a compound value to one of its parts. */
export function stepText({ kind, names }: AnyMember, index: number, given: unknown): string {
  if (kind === 'struct') return `.${names![index]}`;
  if (kind === 'dict' && isRecord(given)) return `[${quote(Object.keys(given)[index >> 1])}]`;
  if (kind === 'dict') return `.${index % 2 === 0 ? 'keys' : 'values'}()[${index >> 1}]`;
  return kind === 'set' ? `.values()[${index}]` : `[${index}]`;
}

export function mismatch(type: Type<AnyMember>, given: unknown, path: readonly string[] = []): Mismatch {
  const shown = path.length > MOST_LISTED ? ['…', ...path.slice(-MOST_LISTED)] : path;
  const where = path.length > 0 ? ` at ${shown.join('')}` : '';
  const isOutOfRange = type.members.some(({ kind, wasm }) => wasm && typeof given === kind);
  const got = isOutOfRange ? (typeof given === 'number' ? String(given) : 'one beyond that') : describe(given);
  return new Mismatch(`expected ${expected(type)}${where}, but got ${got}`);
}

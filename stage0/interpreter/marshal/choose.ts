/** Finds the member of a type that a JavaScript value stands for, looking only at its outside. */
import { isBigInt, WASM_NUMBERS } from './numbers.js';
import { unseal } from './opaque.js';
import { admits, type AnyMember, hasTextKeys, isCalled, type Member, type Type } from './types.js';

export type Fields = Readonly<Record<string, unknown>>;

export function isRecord(given: unknown): given is Fields {
  if (typeof given !== 'object' || given === null) return false;
  return !(Array.isArray(given) || given instanceof Map || given instanceof Set || given instanceof Promise);
}

export function hasField(given: Fields, label: string): boolean {
  return Object.hasOwn(given, label) || (label in given && !(label in Object.prototype));
}

/**
 * Unwraps `{ $symbol: … }` or `{ $tuple: … }`; see `marksOf`. Any other value that is no
 * record is given back as it is.
 */
export function unmarked(kind: 'symbol' | 'tuple', given: unknown): unknown {
  return isRecord(given) ? given[kind === 'symbol' ? '$symbol' : '$tuple'] : given;
}

export function isPlainObject(given: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(given);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isTypedArray = (given: unknown): given is ArrayLike<unknown> =>
  ArrayBuffer.isView(given) && !(given instanceof DataView);

function fits({ kind, name, names, parts, isOpaque, wasm }: AnyMember, given: unknown): boolean {
  if (wasm) return WASM_NUMBERS[wasm].holds(given);
  switch (kind) {
    case 'bigint': return isBigInt(given);
    case 'void': return given === undefined;
    case 'bytes': return given instanceof Uint8Array;
    case 'list': return Array.isArray(given);
    case 'set': return given instanceof Set;
    case 'dict': return given instanceof Map;
    case 'struct': return isOpaque === true && unseal(given)?.name === name;
    case 'symbol': {
      const text = unmarked(kind, given);
      return typeof text === 'string' && (!names || names.includes(text));
    }
    case 'tuple': {
      const items = unmarked(kind, given);
      return Array.isArray(items) && items.length === parts.length;
    }
    default: return typeof given === kind;
  }
}

/** Of the structs that need no more than it has, the one that takes most of its fields; a complete one comes first. */
function bestFitting<M extends Member<M>>(structs: readonly M[], given: Fields): M[] {
  const present = ({ names }: M): number => names!.filter((label) => hasField(given, label)).length;
  const complete = structs.filter((struct) => present(struct) === struct.parts.length);
  const possible = complete.length > 0 ? complete : structs.filter(({ names, defaults }) =>
    names!.every((label, i) => hasField(given, label) || defaults?.includes(i)));
  const most = Math.max(...possible.map(present));
  return possible.filter((struct) => present(struct) === most);
}

/** An object is the struct that its `$type` names, else the one that its fields fit best, else a dict. */
function chooseForObject<M extends Member<M>>(members: readonly M[], given: Fields): M | undefined {
  const structs = members.filter(({ kind, isOpaque }) => kind === 'struct' && !isOpaque);
  const dict = isPlainObject(given) ? members.find(hasTextKeys) : undefined;
  let found: readonly M[] = structs;
  if ('$symbol' in given || '$tuple' in given) {
    found = [];
  } else if (given.$type !== undefined) {
    found = structs.filter((struct) => struct.name === given.$type);
    if (found.length === 0) found = structs.filter((struct) => isCalled(struct, given.$type));
  } else if (structs.length > 1 || dict) {
    found = bestFitting(structs, given);
  }
  return found.length === 0 ? dict : found.length === 1 ? found[0] : undefined;
}

export function choose<M extends Member<M>>({ members }: Type<M>, given: unknown): M | undefined {
  let found: M | undefined;
  for (const member of members) {
    if (!fits(member, given)) continue;
    // In a union that has both, an unmarked string is a String and not a symbol, and an unmarked array a List and not a
    // tuple.
    if (member.kind !== 'symbol' && member.kind !== 'tuple') return member;
    found = member;
  }
  if (found || !isRecord(given) || unseal(given)) return found;
  const list = isTypedArray(given) && members.find(({ kind, parts }) => kind === 'list' && admits('number', parts[0]));
  return list || chooseForObject(members, given);
}

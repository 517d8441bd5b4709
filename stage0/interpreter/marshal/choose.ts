/** Finds the member of a type that a JavaScript value stands for, looking only at its outside. */
import { type AnyMember, isCalled, type Member, type Type } from './types.js';

export type Fields = Readonly<Record<string, unknown>>;

export function isRecord(given: unknown): given is Fields {
  if (typeof given !== 'object' || given === null) return false;
  return !(Array.isArray(given) || given instanceof Map || given instanceof Set || given instanceof Promise);
}

function hasField(given: Fields, label: string): boolean {
  return Object.hasOwn(given, label) || (label in given && !(label in Object.prototype));
}

/**
 * Unwraps `{ $symbol: … }` or `{ $tuple: … }`; see `marksOf`. Any other value that is no
 * record is given back as it is.
 */
export function unmarked(kind: 'symbol' | 'tuple', given: unknown): unknown {
  return isRecord(given) ? given[kind === 'symbol' ? '$symbol' : '$tuple'] : given;
}

function fits({ kind, names, parts }: AnyMember, given: unknown): boolean {
  switch (kind) {
    case 'void': return given === undefined;
    case 'bytes': return given instanceof Uint8Array;
    case 'list': return Array.isArray(given);
    case 'set': return given instanceof Set;
    case 'dict': return given instanceof Map;
    case 'struct': return false;
    case 'symbol': {
      const name = unmarked(kind, given);
      return typeof name === 'string' && (!names || names.includes(name));
    }
    case 'tuple': {
      const items = unmarked(kind, given);
      return Array.isArray(items) && items.length === parts.length;
    }
    default: return typeof given === kind;
  }
}

/** Without a `$type`, it is the struct with the most fields among those whose fields it has, if there is just one. */
function chooseStruct<M extends Member<M>>(structs: readonly M[], given: Fields): M | undefined {
  let found: readonly M[] = structs;
  if (given.$type !== undefined) {
    found = structs.filter((struct) => struct.name === given.$type);
    if (found.length === 0) found = structs.filter((struct) => isCalled(struct, given.$type));
  } else if (structs.length > 1) {
    const complete = structs.filter(({ names }) => names!.every((label) => hasField(given, label)));
    const most = Math.max(...complete.map(({ parts }) => parts.length));
    found = complete.filter(({ parts }) => parts.length === most);
  }
  return found.length === 1 ? found[0] : undefined;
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
  if (found || !isRecord(given) || '$symbol' in given || '$tuple' in given) return found;
  return chooseStruct(members.filter(({ kind }) => kind === 'struct'), given);
}

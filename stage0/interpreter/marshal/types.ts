/**
 * Theta's types, as far as marshalling to and from JavaScript needs them. The interpreter
 * and compiled modules share this.
 */
import type { WasmType } from './numbers.js';

export type Kind =
  | 'number' | 'bigint' | 'string' | 'boolean' | 'void' | 'symbol' | 'bytes' | 'function'
  | 'list' | 'set' | 'dict' | 'tuple' | 'struct';

/** The struct that crosses as a `Uint8Array`. Its one field is a run of bytes. */
export const BYTES = 'Theta.Bytes.Bytes';

/** One alternative of a type, itself no union. `M` is the engine's own subtype of `Member`. */
export interface Member<M> {
  readonly kind: Kind;
  /** The types of the items, of the keys and the values, of the fields, or of the parameters and the result. */
  readonly parts: readonly Type<M>[];
  /** A struct's full name. */
  readonly name?: string;
  /** A struct's fields, or the symbols that are allowed, when not all are. */
  readonly names?: readonly string[];
  /** The places of the fields that may be left out. */
  readonly defaults?: readonly number[];
  readonly isOpaque?: boolean;
  /** Set for a whole parameter or result that has a type of `Theta.Wasm`. */
  readonly wasm?: WasmType;
}

/** No two members are of one kind, except for different structs and for tuples of different lengths. */
export interface Type<M> {
  readonly members: readonly M[];
}

export type AnyMember = Member<AnyMember>;

export const shortName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const isOnly = (kind: Kind, { members }: Type<AnyMember>): boolean =>
  members.length === 1 && members[0].kind === kind;

export const admits = (kind: Kind, { members }: Type<AnyMember>): boolean =>
  members.some((member) => member.kind === kind);

export const isNumberList = ({ kind, parts }: AnyMember): boolean => kind === 'list' && isOnly('number', parts[0]);

/** Whether a plain object can stand for this dict. */
export const hasTextKeys = ({ kind, parts }: AnyMember): boolean =>
  kind === 'dict' && (admits('string', parts[0]) || admits('symbol', parts[0]));

/** The type of a compound value's part. A dict's parts are its keys and values in turn. */
export const partType = <M>({ parts }: Member<M>, index: number): Type<M> => parts[index % parts.length];

const knownMarks = /* @__PURE__ */ new WeakMap<Type<AnyMember>, ReadonlyMap<AnyMember, string>>();

/**
 * The members of a union that would look like another in JavaScript, and so carry a mark: a symbol beside strings,
 * a tuple beside lists, and structs with the same fields. For a struct it gives the name to mark it with.
 */
export function marksOf(type: Type<AnyMember>): ReadonlyMap<AnyMember, string> {
  const known = knownMarks.get(type);
  if (known) return known;
  const { members } = type;
  const looks = members.map(({ kind, name, names = [], isOpaque }) => {
    if (kind === 'struct') return isOpaque ? name : `{${[...names].sort().join()}}`;
    return kind === 'symbol' ? 'string' : kind === 'tuple' ? 'list' : kind;
  });
  const marks = new Map<AnyMember, string>();
  members.forEach((member, i) => {
    const { kind, name = '' } = member;
    const alike = members.filter((other, j) => j !== i && looks[j] === looks[i]);
    if (kind === 'struct' && alike.length > 0) {
      const hasNamesake = members.some((other) => other !== member && isCalled(other, shortName(name)));
      marks.set(member, hasNamesake ? name : shortName(name));
    } else if ((kind === 'symbol' || kind === 'tuple') && alike.some((other) => other.kind !== kind)) {
      marks.set(member, '');
    }
  });
  knownMarks.set(type, marks);
  return marks;
}

export function isCalled({ kind, name = '' }: AnyMember, given: unknown): boolean {
  return kind === 'struct' && (name === given || shortName(name) === given);
}

/** Equal for members that Theta cannot tell apart at run time, and for all symbols. */
export function kindKey({ kind, name, parts }: AnyMember): string {
  return kind === 'struct' ? name! : kind === 'tuple' ? `tuple ${parts.length}` : kind;
}

/** One member for each kind, with all the symbols in one. */
export function distinctMembers<M extends Member<M>>(members: readonly M[]): M[] {
  const byKind = new Map<string, M>();
  for (const member of members) {
    const earlier = byKind.get(kindKey(member));
    if (!earlier) {
      byKind.set(kindKey(member), member);
    } else if (earlier.wasm !== member.wasm) {
      byKind.set(kindKey(member), { ...earlier, wasm: undefined });
    } else if (member.kind === 'symbol') {
      const names = earlier.names && member.names && [...new Set([...earlier.names, ...member.names])];
      byKind.set('symbol', { ...earlier, names });
    }
  }
  return [...byKind.values()];
}

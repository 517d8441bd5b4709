/** Reads the section in which a module describes its externs and exports. `stage1/Emit/Interface.th` writes it. */
import type { Kind, Member, Type } from '../../interpreter/marshal/types.js';
import { Refusal } from '../diagnostics.js';

const SECTION = 'theta.interface';
const VERSION = 1;

interface StoredType {
  readonly kind: Kind | 'union';
  readonly flavor: number;
  readonly parts: readonly number[];
  readonly name?: string;
  readonly isGeneric?: boolean;
  readonly names?: readonly string[];
}

interface Callable<T> {
  /** With its capsule's, and for an overload after the first with `#1`, `#2` and so on. */
  readonly name: string;
  readonly parameters: readonly T[];
  readonly result: T;
  /** The name among the module's exports. */
  readonly export?: string;
}

interface Described<T> {
  readonly externs: readonly Callable<T>[];
  readonly exports: readonly Callable<T>[];
  /** The symbols are the words from `firstSymbol` on: these, and then the spare ones. */
  readonly symbols: readonly string[];
  readonly firstSymbol: number;
  readonly spareSymbols: number;
  /** Below this address lie only constants and the runtime's own state. */
  readonly heapStart: number;
}

/** A type, which unless it is a union is also its own only member. */
export interface ModuleType extends Member<ModuleType>, Type<ModuleType> {
  /** Names its accessors among the exports. */
  readonly number: number;
  /** How a list holds items of this type; see `stage1/runtime/sequence.wat`. */
  readonly flavor: number;
  readonly parts: readonly ModuleType[];
  readonly isGeneric?: boolean;
}

export type Signature = Callable<ModuleType>;
export type Description = Described<ModuleType>;

export const isUnion = (type: ModuleType): boolean => type.members[0] !== type;

export const isOnly = (kind: Kind, { members }: Type<ModuleType>): boolean =>
  members.length === 1 && members[0].kind === kind;

interface Stored extends Described<number> {
  readonly version: number;
  readonly types: readonly StoredType[];
}

function linked(stored: Stored): Description {
  const types = stored.types.map((type, number) => ({ ...type, number }) as unknown as ModuleType);
  stored.types.forEach(({ kind, parts: numbers }, i) => {
    const parts = numbers.map((number) => types[number]);
    const members = kind === 'union' ? parts : [types[i]];
    Object.assign(types[i], { parts, members });
  });
  const signature = ({ parameters, result, ...names }: Callable<number>): Signature =>
    ({ ...names, parameters: parameters.map((number) => types[number]), result: types[result] });
  return { ...stored, externs: stored.externs.map(signature), exports: stored.exports.map(signature) };
}

/** A module without externs or bindings has none. */
export function descriptionOf(module: WebAssembly.Module): Description | undefined {
  const [section] = WebAssembly.Module.customSections(module, SECTION);
  if (!section) return undefined;
  const hint = 'Build it again from its source.';
  try {
    const stored = JSON.parse(new TextDecoder().decode(section)) as Stored;
    if (stored.version === VERSION) return linked(stored);
  } catch {
    throw new Refusal(`this module's section \`${SECTION}\` is damaged`, hint);
  }
  throw new Refusal('this module was built by a later version of Theta, whose interface differs', hint);
}

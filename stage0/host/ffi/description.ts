/** Reads the section in which a module describes its externs and exports. `stage1/Emit/Interface.th` writes it. */
import type { Kind, Member, Type } from '../../interpreter/marshal/types.js';
import { Refusal } from '../diagnostics.js';
import { withNativeTypes } from './native-types.js';

const SECTION = 'theta.interface';
/** The latest. Version 1 lacks functions, defaults, opaque structs and the types of `Theta.Wasm`. */
const VERSION = 2;

interface StoredType {
  readonly kind: Kind | 'union';
  readonly flavor: number;
  readonly parts: readonly number[];
  readonly name?: string;
  readonly isGeneric?: boolean;
  readonly names?: readonly string[];
  readonly defaults?: readonly number[];
  readonly isOpaque?: boolean;
}

interface Callable<T> {
  /** The full name, such as `Shapes.area`. An overload after the first ends in `#1`, `#2` and so on. */
  readonly name: string;
  readonly parameters: readonly T[];
  readonly result: T;
  /** The name among the module's exports. */
  readonly export?: string;
  /** For each parameter and then the result, its type of `Theta.Wasm`, if it has one. */
  readonly wasm?: readonly string[];
}

interface Described<T> {
  readonly externs: readonly Callable<T>[];
  readonly exports: readonly Callable<T>[];
  /**
   * A symbol is the number `firstSymbol` plus its index here. `spareSymbols` more numbers
   * follow, for symbols that the host makes.
   */
  readonly symbols: readonly string[];
  readonly firstSymbol: number;
  readonly spareSymbols: number;
  /** Below this address lie only constants and the runtime's own state. */
  readonly heapStart: number;
}

/** A type in a module's interface. The `members` of one that is not a union are just itself. */
export interface ModuleType extends Member<ModuleType>, Type<ModuleType> {
  /** Its index among the module's types, which is part of the export names of its accessors. */
  readonly number: number;
  /** How a list holds items of this type; see `stage1/runtime/sequence.wat`. */
  readonly flavor: number;
  readonly parts: readonly ModuleType[];
  readonly isGeneric?: boolean;
}

export type Signature = Callable<ModuleType>;

export interface Description extends Described<ModuleType> {
  readonly types: readonly ModuleType[];
}

/** Where two packages have an extern of one name, the module puts a package's label first. The host does not see it. */
export const withoutLabel = (name: string): string => name.replace(/^[^:]*:(?=[A-Z])/, '');

export const isUnion = (type: ModuleType): boolean => type.members[0] !== type;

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
  const signature = ({ parameters, result, ...rest }: Callable<number>): Signature =>
    ({ ...rest, parameters: parameters.map((number) => types[number]), result: types[result] });
  return { ...stored, types, externs: stored.externs.map(signature), exports: stored.exports.map(signature) };
}

/** Gives `undefined` for a module without externs or bindings, which has no such section. */
export const descriptionOf = (module: WebAssembly.Module): Description | undefined =>
  readDescription(module, withNativeTypes);

/** A library's script passes no `refine` if it has only scalars, and so need not hold that code. */
export function readDescription(
  module: WebAssembly.Module,
  refine = (plain: Description): Description => plain,
): Description | undefined {
  const [section] = WebAssembly.Module.customSections(module, SECTION);
  if (!section) return undefined;
  const hint = 'Build it again from its source.';
  try {
    const stored = JSON.parse(new TextDecoder().decode(section)) as Stored;
    if (stored.version <= VERSION) return refine(linked(stored));
  } catch {
    throw new Refusal(`this module's section \`${SECTION}\` is damaged`, hint);
  }
  throw new Refusal('this module was built by a later version of Theta, whose interface differs', hint);
}

import type * as Tree from '../../syntax/tree.js';
import type { Impl } from '../linking/capsule.js';
import type { Closure } from '../machine.js';
import type { Dict } from './dict.js';
import type { List } from './list.js';
import type { Text } from './text.js';

/** Any Theta value. `null` and `undefined` are not among them, so `machine.ts` can use those for control flow. */
export type Value = number | boolean | Text | Sym | Void | List | Dict | Aggregate | Closure | Magnitude;

/** Only a field of a `BigInt` holds one. */
export type Magnitude = bigint;

/** A struct or a tuple: its shape, then its fields. */
export type Aggregate = [Shape, ...Value[]];

export class Void {
  readonly isVoid = true;
}

export const VOID = new Void();

let tagCount = 0;

/** Symbols are interned, so equal ones are identical. */
export class Sym {
  /** Indexes the dispatch tables of `match`. */
  readonly tag = tagCount++;

  constructor(readonly name: string) {}
}

const symbols = new Map<string, Sym>();

export function symbol(name: string): Sym {
  let found = symbols.get(name);
  if (found === undefined) symbols.set(name, (found = new Sym(name)));
  return found;
}

export interface OwnMethod {
  readonly impl: Impl;
  readonly binding: Tree.Binding;
}

/** What a struct's own `impl`s of `Show` and `Order` define. */
export type OwnMethods = Readonly<Record<'show' | 'compare', OwnMethod | null>>;

const NO_METHODS: OwnMethods = { show: null, compare: null };

/** The layout that all values of one struct, or all tuples of one length, share. */
export class Shape {
  readonly tag = tagCount++;
  readonly name: string;
  /** Orders structs by full name and then by package. It still ends as the full name does, for the library's `show`. */
  readonly sortName: string;
  readonly offsets: ReadonlyMap<string, number>;
  /** The linker sets this for the structs of a file that has `impl`s. */
  findOwn: (() => OwnMethods) | null = null;
  private found = NO_METHODS;

  /** `rank` is that of the struct's package. */
  constructor(readonly fullName: string, readonly labels: readonly string[], readonly isTuple = false, rank = '') {
    this.name = fullName.slice(fullName.lastIndexOf('.') + 1);
    this.sortName = rank === '' ? fullName : `${fullName} ${rank}.${this.name}`;
    this.offsets = new Map(labels.map((label, index) => [label, index + 1]));
  }

  get own(): OwnMethods {
    if (this.findOwn !== null) [this.found, this.findOwn] = [this.findOwn(), null];
    return this.found;
  }
}

/** No value has this shape, so it marks an inline cache as empty. */
export const NO_SHAPE = new Shape('', []);

const tupleShapes: Shape[] = [];

export function tupleShape(length: number): Shape {
  return (tupleShapes[length] ??= new Shape('', [], true));
}

export const PRELUDE = 'Theta.Prelude';
export const SOME = new Shape(`${PRELUDE}.Some`, ['value']);
export const OK = new Shape(`${PRELUDE}.Ok`, ['value']);
export const ERR = new Shape(`${PRELUDE}.Err`, ['error']);
export const COMPOUND = new Shape('Theta.Internal.View.Compound', ['form', 'name', 'labels', 'parts', 'text', 'order']);
export const PAIR = tupleShape(2);
export const NONE = symbol('none');

/** The library's structs that the interpreter builds or takes apart itself. */
export const KNOWN_SHAPES: readonly Shape[] = [SOME, OK, ERR, COMPOUND];

export function optional(value: Value | undefined): Value {
  return value === undefined ? NONE : [SOME, value];
}

/** What a package offers, as its documentation shows it. */
import type { Comment } from './comments.js';

/** A capsule's page, or an entry on it. */
export interface Target {
  readonly capsule: string;
  readonly anchor?: string;
}

/** A piece of a signature. */
export interface Fragment {
  readonly text: string;
  readonly role?: 'keyword' | 'name' | 'type' | 'symbol';
  /** Where a type is documented. */
  readonly target?: Target;
  /** A declared type's name, with its capsule and any other package's label. */
  readonly fullName?: string;
  readonly isOpaque?: boolean;
  /** Stands for `text` where the signature is laid out over several lines. */
  readonly broken?: string;
}

export type Code = readonly Fragment[];

export const textOf = (code: Code): string => code.map(({ text }) => text).join('');

export type Kind =
  | 'struct' | 'enum' | 'type' | 'trait' | 'value' | 'function' | 'operator' | 'field' | 'symbol' | 'method';

export interface Described {
  /** The declaration without its body. */
  readonly signature: Code;
  readonly comment: Comment;
}

export interface Entry extends Described {
  readonly kind: Kind;
  readonly name: string;
  /** Unique within the capsule. */
  readonly anchor: string;
  /** A trait's methods, a struct's fields or an enum's symbols. */
  readonly parts: readonly Entry[];
  /** The `impl`s of this trait, or for this type. */
  readonly impls: readonly Described[];
  /** For a method: whether an `impl` may leave it out. */
  readonly hasDefault?: boolean;
}

/** The members that come from a capsule which is documented elsewhere. */
export interface Inherited {
  readonly base: Fragment;
  readonly members: Code;
}

export interface CapsuleDoc extends Described {
  /** A standard capsule's is without `Theta.`. */
  readonly name: string;
  /** Its own, and those that it inherits from capsules without a page. */
  readonly entries: readonly Entry[];
  readonly inherited: readonly Inherited[];
}

export interface PackageDoc {
  readonly name: string;
  readonly version?: string;
  /** Markdown for the first page. */
  readonly introduction: string;
  readonly capsules: readonly CapsuleDoc[];
}

/** The entries that a name in code can mean: a trait's methods are members of its capsule. */
export function namedEntries({ entries }: CapsuleDoc): Entry[] {
  return entries.flatMap((entry) => (entry.kind === 'trait' ? [entry, ...entry.parts] : [entry]));
}

/**
 * Gives a program's types, capsules, fields and variables names that the toolchain also uses for its own purposes.
 * An implementation that keeps a user's `Pair` and its own "Pair" in one table then shows the mix-up.
 */
import type { Dice } from './dice.js';

/** Built-in types, which a program may hide; kinds; the prelude; standard capsules; and parts of the compiler. */
const TYPE_WORDS = `Pair Pair Function Function List List Dict Dict Tuple Tuple Variadic Never Void Set Option Some
  Result Ok Err Struct Union Alias Variable Unknown Closure Box Table Node Prelude Primitive Internal Math Json Host
  Object Show Order`.split(/\s+/);

/** Kinds, the prelude, words that are keywords only in some places, and special names of wasm or JavaScript. */
const VALUE_WORDS = `pair function list dict tuple number string symbol never unknown kind tag value error length
  show compare panic assert type priv extern as import trait impl where is opaque extends operator from
  memory _start retain release self this constructor prototype __proto__ toString then Pair Function`.split(/\s+/);

/** These cannot be bound, but any word may be a field. */
const RESERVED_WORDS = 'link capsule struct enum if else match return true void Number String Symbol'.split(' ');

const PLAIN_FIELDS = ['a', 'b', 'size', 'type', 'items'];

/** The word that a generated name, such as `Item3`, is to be replaced by. */
export interface Renaming {
  readonly name: string;
  readonly word: string;
  /** A struct or an alias does not hide the capsule of the same name, so `List.map` may stand beside `struct List`. */
  readonly isType: boolean;
}

export function fieldNames(dice: Dice): string[] {
  if (dice.percent(60)) return PLAIN_FIELDS;
  return dice.shuffled([...VALUE_WORDS, ...RESERVED_WORDS]).slice(0, PLAIN_FIELDS.length);
}

/** A name for the type parameter of a declaration, which must not hide a type that the declaration mentions. */
export function parameterName(declaration: string, dice: Dice): string {
  const word = dice.pick(dice.percent(60) ? ['Pair', 'Function', 'List', 'Dict'] : TYPE_WORDS);
  return dice.percent(25) || declaration.match(/\w+/g)!.includes(word) ? 'T' : word;
}

export function someRenamings(names: readonly string[], dice: Dice): Renaming[] {
  return dice.shuffled(names).flatMap((name) => {
    const isCapitalised = /^[A-Z]/.test(name);
    if (!dice.percent(isCapitalised ? 70 : 25)) return [];
    const isType = /^(Item|Trait|Shape|Tree|Cell)\d/.test(name);
    return [{ name, word: dice.pick(isCapitalised ? TYPE_WORDS : VALUE_WORDS), isType }];
  });
}

/**
 * Passes over each word that the text already uses, so no name is captured and the program means the same. That is
 * decided on the final text, because mutating and shrinking change which words are free.
 */
export function withRenamings(text: string, renamings: readonly Renaming[]): string {
  if (renamings.length === 0) return text;
  const [used, usedAsPrefix] = [new Set(text.match(/\b\w+\b(?!\.\w)/g)), new Set(text.match(/\b\w+(?=\.\w)/g))];
  const words = new Map<string, string>();
  for (const { name, word, isType } of renamings) {
    if (used.has(word) || (!isType && usedAsPrefix.has(word))) continue;
    words.set(name, word);
    used.add(word);
  }
  return text.replace(/\w+/g, (token) => words.get(token) ?? token);
}

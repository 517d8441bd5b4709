/** Gathers a module's exports under their JavaScript names, and picks the overload for a call. */
import { Mismatch } from '../../../interpreter/marshal/mismatch.js';
import { shortName } from '../../../interpreter/marshal/types.js';
import type { Description, Signature } from '../description.js';
import type { Parts } from './parts.js';

/** A function's signatures, by their numbers of parameters. */
export type Overloads = ReadonlyMap<number, readonly Signature[]>;

function grouped<K>(signatures: readonly Signature[], keyOf: (signature: Signature) => K): Map<K, Signature[]> {
  const groups = new Map<K, Signature[]>();
  for (const each of signatures) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return groups;
}

/** `then` becomes `then$`, or `await` would take the library for a promise. No Theta name has a `$` to clash with. */
export function exportedName({ name }: Signature): string {
  const [own] = shortName(name).split('#');
  return own === 'then' ? 'then$' : own;
}

export function functionsOf({ exports }: Description): Map<string, Overloads> {
  return new Map([...grouped(exports, exportedName)].map(([name, all]) =>
    [name, grouped(all, ({ parameters }) => parameters.length)]));
}

/** Turns a mismatch in the argument at this index into a TypeError. */
export function wrongArgument(name: string, index: number, thrown: unknown): unknown {
  if (!(thrown instanceof Mismatch)) return thrown;
  return new TypeError(`wrong argument ${index + 1} of ${name}: ${thrown.message}`);
}

/**
 * Extra arguments are ignored, as JavaScript does. Among several lengths that would be a guess, so there only the two
 * that `map`, `reduce` and their like add are: an index and the array.
 */
export function chooser(name: string, overloads: Overloads, { data }: Parts): (given: readonly unknown[]) => Signature {
  const choosers = new Map([...overloads].map(([count, signatures]) =>
    [count, signatures.length > 1 ? data!.overloadAmong(name, signatures) : () => signatures[0]]));
  const counts = [...overloads.keys()].sort((a, b) => a - b);
  return (given) => {
    const { length } = given;
    const isFromArray = typeof given.at(-2) === 'number' && typeof given.at(-1) === 'object';
    const meant = counts.length === 1 ? Math.min(length, counts[0]) : isFromArray ? length - 2 : length;
    const choose = choosers.get(length) ?? choosers.get(meant);
    if (choose) return choose(given);
    const wanted = counts.join(' or ');
    throw new TypeError(`${name} takes ${wanted} argument${wanted === '1' ? '' : 's'}, but got ${length}`);
  };
}

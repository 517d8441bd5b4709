/** Gathers a module's exports under their JavaScript names, and picks the overload for a call as Theta does. */
import { choose } from '../../../interpreter/marshal/choose.js';
import { describe, Mismatch, mismatch } from '../../../interpreter/marshal/mismatch.js';
import { distinctMembers, kindKey, shortName, type Type } from '../../../interpreter/marshal/types.js';
import type { Description, ModuleType, Signature } from '../description.js';

export interface Overloads {
  readonly signatures: readonly Signature[];
  /** For each number of arguments: the signatures, and for each position the union of their parameter types. */
  readonly byCount: ReadonlyMap<number, { signatures: readonly Signature[]; takes: readonly Type<ModuleType>[] }>;
}

function grouped<K>(signatures: readonly Signature[], keyOf: (signature: Signature) => K): [K, Signature[]][] {
  const groups = new Map<K, Signature[]>();
  for (const each of signatures) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return [...groups];
}

/**
 * `then` is exported as `then$`, or `await` would take the library for a promise. No Theta
 * name has a `$` to clash with.
 */
function nameOf({ name }: Signature): string {
  const [own] = shortName(name).split('#');
  return own === 'then' ? 'then$' : own;
}

export function functionsOf({ exports }: Description): Map<string, Overloads> {
  return new Map(grouped(exports, nameOf).map(([name, all]) => {
    const byCount = new Map(grouped(all, ({ parameters }) => parameters.length).map(([count, signatures]) => {
      const takes = Array.from({ length: count }, (_, i) =>
        ({ members: distinctMembers(signatures.flatMap(({ parameters }) => parameters[i].members)) }));
      return [count, { signatures, takes }];
    }));
    return [name, { signatures: all, byCount }];
  }));
}

/** Turns a mismatch in the argument at this index into a TypeError. */
export function checking<T>(name: string, index: number, check: () => T): T {
  try {
    return check();
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    throw new TypeError(`wrong argument ${index + 1} of ${name}: ${thrown.message}`);
  }
}

export function overloadFor(name: string, { byCount }: Overloads, given: readonly unknown[]): Signature {
  const candidates = byCount.get(given.length);
  if (!candidates) {
    const counts = [...byCount.keys()].sort((a, b) => a - b).join(' or ');
    throw new TypeError(`${name} takes ${counts} argument${counts === '1' ? '' : 's'}, but got ${given.length}`);
  }
  if (candidates.signatures.length === 1) return candidates.signatures[0];
  const kinds = candidates.takes.map((type, i) => checking(name, i, () => {
    const member = choose(type, given[i]);
    if (!member) throw mismatch(type, given[i]);
    return kindKey(member);
  }));
  const fits = ({ members }: ModuleType, i: number): boolean =>
    choose({ members: members.filter((member) => kindKey(member) === kinds[i]) }, given[i]) !== undefined;
  const found = candidates.signatures.find(({ parameters }) => parameters.every(fits));
  if (found) return found;
  throw new TypeError(`no overload of ${name} takes ${given.map(describe).join(' and ')}`);
}

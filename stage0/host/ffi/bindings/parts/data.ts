/** Values of every type, and the choice among overloads by the kinds of their arguments, as Theta makes it. */
import { choose } from '../../../../interpreter/marshal/choose.js';
import { describe, mismatch } from '../../../../interpreter/marshal/mismatch.js';
import { distinctMembers, kindKey, type Type } from '../../../../interpreter/marshal/types.js';
import type { ModuleType, Signature } from '../../description.js';
import { withNativeTypes } from '../../native-types.js';
import { Values } from '../../values.js';
import { wrongArgument } from '../overloads.js';
import type { Parts } from '../parts.js';

/** For each position, the union of the types that these overloads of one length take there. */
export function unionsOf(signatures: readonly Signature[]): Type<ModuleType>[] {
  return signatures[0].parameters.map((_, i) =>
    ({ members: distinctMembers(signatures.flatMap(({ parameters }) => parameters[i].members)) }));
}

function overloadAmong(name: string, signatures: readonly Signature[]): (given: readonly unknown[]) => Signature {
  const unions = unionsOf(signatures);
  return (given) => {
    const kinds = unions.map((type, i) => {
      const member = choose(type, given[i]);
      if (!member) throw wrongArgument(name, i, mismatch(type, given[i]));
      return kindKey(member);
    });
    const fits = ({ members }: ModuleType, i: number): boolean =>
      choose({ members: members.filter((member) => kindKey(member) === kinds[i]) }, given[i]) !== undefined;
    const found = signatures.find(({ parameters }) => parameters.every(fits));
    if (found) return found;
    throw new TypeError(`no overload of ${name} takes ${given.slice(0, unions.length).map(describe).join(' and ')}`);
  };
}

export const data: Parts['data'] = { Values, withNativeTypes, overloadAmong };

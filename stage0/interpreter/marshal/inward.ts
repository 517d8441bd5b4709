/** From JavaScript to Theta, without recursion. All of a value is checked before any of it is built. */
import { choose, type Fields, unmarked } from './choose.js';
import { Mismatch, mismatch, stepText } from './mismatch.js';
import { type AnyMember, type Member, partType, type Type } from './types.js';

/** A value that has been checked against its type, flattened in post-order: each piece comes after its parts. */
export type Plan<M> = readonly Piece<M>[];

interface Piece<M> {
  readonly type: Type<M>;
  readonly member: M;
  readonly scalar?: unknown;
  /** How many parts a compound value has. */
  readonly size?: number;
}

export interface Builder<M, V> {
  scalarIn(member: M, given: unknown, type: Type<M>): V;
  compound(member: M, parts: V[]): V;
}

interface Visit<M> {
  readonly type: Type<M>;
  readonly member: M;
  readonly given: unknown;
  readonly parts: readonly unknown[];
  next: number;
}

/** Cycles are looked for only below this depth, so that shallow values do not pay for the check. */
const CYCLE_CHECK_DEPTH = 64;

function partsOf({ kind, names }: AnyMember, given: unknown): readonly unknown[] | undefined {
  switch (kind) {
    case 'list': return given as unknown[];
    case 'tuple': return unmarked(kind, given) as unknown[];
    case 'set': return [...(given as Set<unknown>)];
    case 'dict': return [...(given as Map<unknown, unknown>)].flat();
    case 'struct': return names!.map((label) => (given as Fields)[label]);
    default: return undefined;
  }
}

/** Throws a `Mismatch` for a value that is not of the type. */
export function planOf<M extends Member<M>>(whole: Type<M>, value: unknown): Plan<M> {
  const plan: Piece<M>[] = [];
  const path: Visit<M>[] = [];
  let deep: Set<unknown> | undefined;
  for (let type = whole, given = value; ;) {
    const member = choose(type, given);
    if (!member) throw mismatch(type, given, path.map((visit) => stepText(visit.member, visit.next - 1)));
    const parts = partsOf(member, given);
    if (!parts) {
      plan.push({ type, member, scalar: member.kind === 'symbol' ? unmarked('symbol', given) : given });
    } else if (path.push({ type, member, given, parts, next: 0 }) > CYCLE_CHECK_DEPTH) {
      if ((deep ??= new Set()).has(given)) throw new Mismatch('it contains itself');
      deep.add(given);
    }
    let visit = path.at(-1);
    for (; visit && visit.next >= visit.parts.length; visit = path.at(-1)) {
      plan.push({ type: visit.type, member: visit.member, size: visit.next });
      deep?.delete(visit.given);
      path.pop();
    }
    if (!visit) return plan;
    type = partType(visit.member, visit.next);
    given = visit.parts[visit.next++];
  }
}

export function build<M, V>(plan: Plan<M>, builder: Builder<M, V>): V {
  const built: V[] = [];
  for (const { type, member, scalar, size } of plan) {
    const parts = size === undefined ? undefined : built.splice(built.length - size);
    built.push(parts ? builder.compound(member, parts) : builder.scalarIn(member, scalar, type));
  }
  return built[0];
}

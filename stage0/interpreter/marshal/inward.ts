/** From JavaScript to Theta, without recursion. All of a value is checked before any of it is built. */
import { choose, type Fields, hasField, unmarked } from './choose.js';
import { Mismatch, mismatch, stepText } from './mismatch.js';
import { unseal } from './opaque.js';
import { admits, type AnyMember, isNumberList, type Member, partType, type Type } from './types.js';

/** A value that has been checked against its type, flattened in post-order: each piece comes after its parts. */
export type Plan<M> = readonly Piece<M>[];

interface Piece<M> {
  readonly type: Type<M>;
  readonly member: M;
  readonly scalar?: unknown;
  /** How many parts a compound value has. */
  readonly size?: number;
  /** A whole list of Numbers is one piece. */
  readonly numbers?: ArrayLike<number>;
  /** The place of a field that takes its default. `member` is then its struct. */
  readonly omitted?: number;
}

export interface Builder<M, V> {
  scalarIn(member: M, given: unknown, type: Type<M>): V;
  compound(member: M, parts: V[]): V;
  numbers(items: ArrayLike<number>): V;
  fieldDefault(struct: M, place: number): V;
}

interface Visit<M> {
  readonly type: Type<M>;
  readonly member: M;
  readonly given: unknown;
  readonly parts: ArrayLike<unknown>;
  next: number;
}

/** Cycles are looked for only below this depth, so that shallow values do not pay for the check. */
const CYCLE_CHECK_DEPTH = 64;

/** Stands among a struct's parts for a field that is left out. */
const OMITTED = {};

function fieldsOf({ names, defaults, parts }: AnyMember, given: Fields): unknown[] {
  const fields = names!.map((label) => given[label]);
  for (const i of defaults ?? []) {
    const isAbsent = fields[i] === undefined || !hasField(given, names![i]);
    if (isAbsent && !admits('void', parts[i])) fields[i] = OMITTED;
  }
  return fields;
}

function partsOf(member: AnyMember, given: unknown): ArrayLike<unknown> | undefined {
  switch (member.kind) {
    case 'list': return given as ArrayLike<unknown>;
    case 'tuple': return unmarked('tuple', given) as unknown[];
    case 'set': return [...(given as Set<unknown>)];
    case 'dict': return (given instanceof Map ? [...given] : Object.entries(given as Fields)).flat();
    case 'struct': return member.isOpaque ? unseal(given)!.fields : fieldsOf(member, given as Fields);
    default: return undefined;
  }
}

function areNumbers(items: ArrayLike<unknown>): items is ArrayLike<number> {
  // The items of a typed array are all alike.
  const count = Array.isArray(items) ? items.length : Math.min(items.length, 1);
  for (let i = 0; i < count; i++) if (typeof items[i] !== 'number') return false;
  return true;
}

/** Throws a `Mismatch` for a value that is not of the type. */
export function planOf<M extends Member<M>>(whole: Type<M>, value: unknown): Plan<M> {
  const plan: Piece<M>[] = [];
  const path: Visit<M>[] = [];
  let deep: Set<unknown> | undefined;
  for (let type = whole, given = value; ;) {
    const member = given === OMITTED ? path.at(-1)!.member : choose(type, given);
    if (!member) throw mismatch(type, given, path.map((visit) => stepText(visit.member, visit.next - 1, visit.given)));
    const parts = given === OMITTED ? undefined : partsOf(member, given);
    if (given === OMITTED) {
      plan.push({ type, member, omitted: path.at(-1)!.next - 1 });
    } else if (!parts) {
      plan.push({ type, member, scalar: member.kind === 'symbol' ? unmarked('symbol', given) : given });
    } else if (isNumberList(member) && areNumbers(parts)) {
      plan.push({ type, member, numbers: parts });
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
  for (const { type, member, scalar, size, numbers, omitted } of plan) {
    if (size !== undefined) built.push(builder.compound(member, built.splice(built.length - size)));
    else if (numbers) built.push(builder.numbers(numbers));
    else if (omitted !== undefined) built.push(builder.fieldDefault(member, omitted));
    else built.push(builder.scalarIn(member, scalar, type));
  }
  return built[0];
}

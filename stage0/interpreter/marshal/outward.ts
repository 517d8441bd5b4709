/** From Theta to JavaScript, without recursion. */
import { seal } from './opaque.js';
import { type AnyMember, isNumberList, marksOf, type Member, partType, type Type } from './types.js';

export interface Reader<M, V> {
  memberOf(type: Type<M>, value: V): M;
  /** A symbol gives its name. */
  scalarOut(member: M, value: V, type: Type<M>): unknown;
  /** Gives a new array, which the caller overwrites. */
  parts(member: M, value: V): V[];
}

interface Visit<M> {
  readonly type: Type<M>;
  readonly member: M;
  /** Those before `next` have been converted. */
  readonly parts: unknown[];
  next: number;
}

const COMPOUNDS = /* @__PURE__ */ new Set(['list', 'set', 'dict', 'tuple', 'struct']);

const markOf = (type: Type<AnyMember>, member: AnyMember): string | undefined =>
  (type.members.length > 1 ? marksOf(type).get(member) : undefined);

function assemble({ type, member, parts }: Visit<AnyMember>): unknown {
  switch (member.kind) {
    case 'set': return new Set(parts);
    case 'tuple': return markOf(type, member) === undefined ? parts : { $tuple: parts };
    case 'dict': {
      const map = new Map<unknown, unknown>();
      for (let i = 0; i < parts.length; i += 2) map.set(parts[i], parts[i + 1]);
      return map;
    }
    case 'struct': {
      if (member.isOpaque) return seal({ name: member.name!, fields: parts });
      const mark = markOf(type, member);
      let record: Record<string, unknown> = mark ? { $type: mark } : {};
      member.names!.forEach((label, i) => {
        // Assigning to `__proto__` would set the prototype, where a computed key makes a field.
        if (label === '__proto__') record = { ...record, [label]: parts[i] };
        else record[label] = parts[i];
      });
      return record;
    }
    default: return parts;
  }
}

export function toHost<M extends Member<M>, V>(whole: Type<M>, start: V, reader: Reader<M, V>): unknown {
  const path: Visit<M>[] = [];
  for (let type = whole, value = start; ;) {
    const member = reader.memberOf(type, value);
    let visit = path.at(-1);
    if (COMPOUNDS.has(member.kind)) {
      const parts = reader.parts(member, value);
      path.push((visit = { type, member, parts, next: isNumberList(member) ? parts.length : 0 }));
    } else {
      const scalar = reader.scalarOut(member, value, type);
      const converted = member.kind === 'symbol' && markOf(type, member) !== undefined ? { $symbol: scalar } : scalar;
      if (!visit) return converted;
      visit.parts[visit.next++] = converted;
    }
    while (visit.next === visit.parts.length) {
      const converted = assemble(path.pop()!);
      if (!(visit = path.at(-1))) return converted;
      visit.parts[visit.next++] = converted;
    }
    type = partType(visit.member, visit.next);
    value = visit.parts[visit.next] as V;
  }
}

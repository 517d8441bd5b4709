/** Values that the checker must take at another type than the one that they were given. */
import { call, code, type Code, marked, optional, word } from './code.js';
import { arm, matchOf } from './control.js';
import type { Dice } from './dice.js';
import { bound, exact, expression } from './expression.js';
import { irrefutable } from './patterns.js';
import { introduce, type Rule, type Rules, type Scope, someVariable, typed } from './scope.js';
import { block, blockOf } from './statements.js';
import { isClosed, type Kind, membersOf, symbolType, type Type, variadic, withArgs } from './types.js';

/** A subtype whose values are stored as those of `type` are. A Number is not, as it is boxed in a union. */
function storedAlike(type: Type, dice: Dice): Type | undefined {
  if (type.kind === 'symbols' && !type.head.startsWith(':')) return symbolType(dice.pick(type.definition.symbols!));
  const member = type.kind === 'union' && dice.maybePick(membersOf(type).filter(({ kind }) => kind !== 'Number'));
  return member || withNarrowerArgument(type, dice);
}

/** The keys of a dict or Set do not widen, and a function has rules of its own. */
function withNarrowerArgument(type: Type, dice: Dice): Type | undefined {
  if (type.kind === 'Set' || type.kind === 'Function' || type.head === 'Variadic') return undefined;
  for (const place of dice.shuffled([...type.args.keys()].slice(type.kind === 'Dict' ? 1 : 0))) {
    const narrower = storedAlike(type.args[place], dice);
    if (narrower) return withArgs(type, type.args.with(place, narrower));
  }
}

/** The value is bound first, because a literal would simply take the expected type. */
const widenedArgument: Rule = (type, scope) => {
  const narrower = scope.statements && isClosed(type) && withNarrowerArgument(type, scope.dice);
  if (!narrower) return undefined;
  return marked(word(bound(expression(narrower, scope), narrower, scope, scope.statements!)), 'type argument widening');
};

/** Uses of a name that need it to have this kind alone. Each gives a value of the same type. */
const NARROW_USES: Partial<Record<Kind, (name: string) => Code>> = {
  Number: (name) => word(`${name} * 2`),
  Boolean: (name) => word(`!${name}`),
  String: (name) => call('String.take', [name, '3']),
  List: (name) => call('List.reverse', [name]),
};

/** The last arm is a bare name, used as the members of the union that the earlier arms have left. */
const narrowedCatchAll: Rule = (type, scope) => {
  const { dice, unit } = scope;
  const isUnion = (one: Type): boolean => one.kind === 'union' && isClosed(one);
  const union = someVariable(scope, isUnion)?.type ?? dice.maybePick(unit.types.filter(isUnion));
  if (!union) return undefined;
  const subject = exact(union, { ...scope, depth: 0 });
  const left = dice.shuffled(membersOf(union));
  const taken = left.splice(0, dice.between(1, left.length - 1));
  const arms = taken.map((member) => arm(scope, irrefutable(member, scope, union), false, (at) => block(type, at)));
  const [name, rest] = [unit.fresh('v'), left.length === 1 ? left[0] : variadic(left)];
  const body = (outer: Scope): Code => blockOf(outer, (inner) => {
    const use = dice.percent(60) && NARROW_USES[rest.kind]?.(name);
    const narrowed = introduce(inner, rest);
    const value = marked(use || word(name), 'narrowed catch-all');
    inner.statements.push(optional(code`${use ? narrowed : typed(narrowed, rest)} = ${value}`, narrowed));
    return expression(type, inner);
  });
  return matchOf(subject, [...arms, arm(scope, (site) => introduce(site.scope, union, name), false, body)]);
};

export const SUBTYPING_RULES: Rules = [[50, widenedArgument], [3, narrowedCatchAll]];

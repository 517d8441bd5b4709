/** Traits, and structs that bring their own `Show` and `Order`. All are declared in the first capsule. */
import { Binds, call, code, type Code, exactly, infix, joined, marked, operand, type Part, word } from './code.js';
import { someType } from './declarations.js';
import { exact, expression } from './expression.js';
import { nameOf, type Rule, type Rules, type Scope } from './scope.js';
import {
  BOOLEAN, fieldsOf, holds, isClosed, isComparable, membersOf, NUMBER, runTimeKind, type Type,
} from './types.js';

/** Declares a member that the shrinker may drop once nothing uses `name`. */
function declare({ unit }: Scope, name: string, declaration: Part): void {
  unit.declare(unit.capsules[0], name, code`${declaration}`);
}

function callOf(scope: Scope, name: string, values: readonly Part[]): Code {
  return call(nameOf(scope, { capsule: scope.unit.capsules[0], name }), values);
}

/** One type of each kind that a value of this type can hold. */
function kindsIn(type: Type): Type[] {
  const found = new Map<string, Type>();
  holds(type, (part) => {
    if (part.kind !== 'union') found.set(runTimeKind(part), part);
    return false;
  });
  return [...found.values()];
}

/** What a value `x` of this kind weighs, given what its parts do. */
function weightOf(type: Type, ofPart: (part: string) => string): string {
  const sum = (parts: string[]): string => [type.text.length, ...parts.map(ofPart)].join(' + ');
  const few = (list: string): string => `List.sum(List.map(List.take(${list}, 3), it -> ${ofPart('it')}))`;
  switch (type.kind) {
    case 'Number': return 'x';
    case 'String': return 'String.length(x)';
    case 'List': return few('x');
    case 'Set': return few('Set.toList(x)');
    case 'Dict': return `${few('Dict.keys(x)')} + ${few('Dict.values(x)')}`;
    case 'Tuple': return sum(type.args.map((_, index) => `x[${index}]`));
    case 'struct': return sum(fieldsOf(type).map(({ name }) => `x.${name}`));
    default: return 'String.length(show(x))';
  }
}

/** Weighs a value of any type by an `impl` for each kind in it, prints the weight, and passes another value on. */
const dispatched: Rule = (type, scope) => {
  const { unit, dice } = scope;
  const subject = someType(scope, 2);
  if (!isClosed(subject) || !isComparable(subject)) return undefined;
  const [trait, weigh, inner, pass] = ['Trait', 'weigh', 'inner', 'pass'].map((stem) => unit.fresh(stem));
  const fallback = `${inner}<Number> = (x<T>, depth<Number>) -> if (depth == 0) 1 else ${weigh}(x, depth - 1)`;
  declare(scope, trait, `trait ${trait}<T> { ${weigh}<Function<T, Number, Number>>; ${fallback} }`);
  const kinds = kindsIn(subject);
  for (const kind of kinds) {
    const variables = kind.args.map((_, index) => `T${index + 1}`);
    const generic = variables.length ? `${kind.head}<${variables.join(', ')}>` : kind.head;
    const head = kind.kind === 'symbols' ? 'Symbol' : generic;
    const where = variables.length ? code` where ${joined(variables.map((each) => word(`${trait}<${each}>`)))}` : '';
    const replaced = dice.percent(15) ? `; ${inner} = (_, depth) -> depth` : '';
    const weight = weightOf(kind, (part) => `${inner}(${part}, depth)`);
    declare(scope, pass, code`impl ${trait}<${head}>${where} { ${weigh} = (x, depth) -> ${weight}${replaced} }`);
  }
  const measure = dice.pick([`${weigh}(x, 3)`, `${inner}(x, 4)`, `List.zipWith([x], [3], ${weigh})`]);
  declare(scope, pass, `${pass} = (x<S>, value<V>) where ${trait}<S> -> { IO.println(${measure}); value }`);
  return exactly(marked(
    callOf(scope, pass, [exact(subject, scope), exact(type, scope)]),
    'trait',
    measure.startsWith(inner) && 'default method',
    measure.startsWith('List') && 'method as a value',
    subject.kind === 'union' && 'method of a union',
    subject.args.length > 0 && subject.kind !== 'union' && 'impl with where',
    subject.definition.isRecursive === true && 'method of a recursive union',
  ));
};

/** Takes a value out of a struct in lists, by a trait whose further type is the result's. */
const furtherType: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit, dice } = scope;
  const [trait, struct, wrap, take] = ['Trait', 'Item', 'wrap', 'take'].map((stem) => unit.fresh(stem));
  declare(scope, trait, `trait ${trait}<T, Out> { ${take}<Function<T, Out>> }`);
  declare(scope, struct, `struct ${struct} { held<${type.text}> }`);
  declare(scope, wrap, `${wrap} = (x<${type.text}>) -> @${struct}(x)`);
  declare(scope, take, `impl ${trait}<${struct}, ${type.text}> { ${take} = x -> x.held }`);
  declare(scope, take, `impl ${trait}<List<T>, List<O>> where ${trait}<T, O> { ${take} = x -> List.map(x, ${take}) }`);
  const depth = dice.between(0, 2);
  const nested = code`${'['.repeat(depth)}${callOf(scope, wrap, [expression(type, scope)])}${']'.repeat(depth)}`;
  return exactly(marked(code`${callOf(scope, take, [nested])}${'[0]'.repeat(depth)}`, 'further type of a trait'));
};

/** Keeps one of two values by a trait that has its type twice, so that a member of a union must widen. */
const exactTrait: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit, dice } = scope;
  const [trait, heir, keep, either] = ['Trait', 'Trait', 'keep', 'either'].map((stem) => unit.fresh(stem));
  declare(scope, trait, `trait ${trait}<T> { ${keep}<Function<T, T, T>> }`);
  declare(scope, heir, `trait ${heir}<T> where ${trait}<T> {}`);
  declare(scope, keep, `impl ${trait}<${type.text}> { ${keep} = (a, b) -> if (${dice.percent(50)}) a else b }`);
  declare(scope, either, `impl ${heir}<${type.text}> {}`);
  declare(scope, either, `${either} = (a<T>, b<T>) where ${heir}<T> -> ${keep}(b, a)`);
  const member = dice.pick(membersOf(type));
  const isRequired = dice.percent(50);
  const values = [exact(member, scope), exact(dice.pick([member, type]), scope)];
  const made = callOf(scope, isRequired ? either : keep, values);
  return exactly(marked(made, 'exact trait', isRequired && 'required trait'));
};

/** Ranks values in a struct with its own `Show` and `Order`, which may print. */
const ownMethods: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit, dice } = scope;
  const [struct, rank, first] = ['Item', 'rank', 'first'].map((stem) => unit.fresh(stem));
  const [parameters, held] = dice.percent(50) ? ['<T>', 'T'] : ['', type.text];
  const loud = (body: string): string => (dice.percent(25) ? `{ IO.println(a.place); ${body} }` : body);
  declare(scope, struct, `struct ${struct}${parameters} { place<Number>, held<${held}> }`);
  declare(scope, rank, `impl Show<${struct}${parameters}> { show = a -> ${loud('`${a.place}: ${show(a.held)}`')} }`);
  declare(scope, rank, `impl Order<${struct}${parameters}> { compare = (a, b) -> ${loud('b.place - a.place')} }`);
  declare(scope, rank, `${rank} = (place<Number>, x<${type.text}>) -> @${struct}(place, x)`);
  const ranked = (): Code => callOf(scope, rank, [expression(NUMBER, scope), expression(type, scope)]);
  if (type === BOOLEAN) {
    return marked(infix(ranked(), dice.pick(['<', '<=', '>', '>=']), ranked(), Binds.order), 'comparison by own Order');
  }
  const key = dice.pick(['it', '[it]', '{ 1, it }', 'List.first([it])', '({ a: it })']);
  const body = `{ IO.println(List.map(xs, it -> ${key})); List.sortBy(xs, it -> ${key})[0] }`;
  declare(scope, first, `${first} = (xs<List<T>>) -> ${body}`);
  const least = callOf(scope, first, [code`[${joined(dice.several(2, 3, ranked))}]`]);
  return exactly(code`${operand(marked(least, 'own Show', 'own Order'))}.held`);
};

export const TRAIT_RULES: Rules = [[2, dispatched], [1, furtherType], [1, exactTrait], [1, ownMethods]];

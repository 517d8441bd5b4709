/**
 * Recursive functions. Each ends because a counter moves towards a limit or a structure gets smaller, and that part
 * of it has no type, so neither shrinking nor mutation touches it.
 */
import { Binds, call, code, type Code, conditional, exactly, infix, marked, optional, word } from './code.js';
import type { Construct } from './constructs.js';
import { arm, matchOf } from './control.js';
import { someType } from './declarations.js';
import { exact, expression } from './expression.js';
import { definition, inferredDefinition } from './functions.js';
import { count, MOST_NESTED_LOOPS } from './library.js';
import { numeral } from './literals.js';
import { giving, integer } from './operators.js';
import {
  freshName, innerScope, loopScope, type Rule, type Rules, type Scope, someVariable, topScope,
} from './scope.js';
import { addStatement, block, blockOf } from './statements.js';
import {
  BOOLEAN, fieldsOf, functionOf, isBounded, isClosed, isPlain, listOf, membersOf, NUMBER, type Type,
} from './types.js';
import { updated } from './updates.js';

function fixed(scope: Scope, type: Type): string {
  const name = freshName(scope, type);
  scope.variables.push({ name, type, isFixed: true });
  return name;
}

/** Names the accumulator. Expressions may use it only if its values cannot grow, or it might double on each round. */
function carried(scope: Scope, type: Type): string {
  return isBounded(type) ? fixed(scope, type) : freshName(scope, type);
}

function advanced(old: Code, type: Type, scope: Scope): Code {
  return isBounded(type) && scope.dice.percent(50) ? expression(type, scope) : updated(old, type, scope);
}

/** Where a recursive function is written: in the block at hand, where it can capture, or in the capsule. */
interface Home {
  readonly name: string;
  readonly scope: Scope;
  define(name: string, parameters: readonly (readonly [string, Type])[], body: Code): void;
}

interface Template {
  /** The types of its parameters, besides the result's and Number. */
  readonly others?: readonly Type[];
  readonly mayBeLocal?: boolean;
  /** Its body has exactly the result's type, even with nothing expected, so the result need not be stated. */
  readonly isExact?: boolean;
}

function homeFor(result: Type, site: Scope, template: Template = {}): Home | undefined {
  const { others = [], mayBeLocal = true, isExact = isPlain(result) } = template;
  const { unit, dice, statements, capsule } = site;
  const isGeneric = ![result, ...others].every(isClosed);
  const isLocal = mayBeLocal && statements !== undefined && (isGeneric || dice.percent(35));
  if (site.loops >= MOST_NESTED_LOOPS || (isGeneric && !isLocal)) return undefined;
  const around = isLocal ? site : topScope(unit, capsule, site.depth, site.loops);
  const isInferred = isExact && dice.percent(40);
  // Without a stated result, a `return` has no expected type, and only a plain type does without one.
  const returned = isInferred && !isPlain(result) ? undefined : result;
  return {
    name: unit.fresh('go'),
    scope: loopScope(innerScope(around, { result: returned, depth: Math.min(site.depth + 1, 2) })),
    define(name, parameters, body) {
      const type = functionOf(parameters.map(([, parameter]) => parameter), result);
      const names = parameters.map(([parameter]) => parameter);
      const written = (isInferred ? inferredDefinition : definition)(name, type, names, body, site);
      if (isLocal) statements.push(optional(written, name));
      else unit.declareHelper(capsule, name, written);
    },
  };
}

function stepBlock(outer: Scope, last: (scope: Scope) => Code): Code {
  return blockOf(outer, (scope) => {
    if (scope.dice.percent(30)) addStatement(scope);
    return last(scope);
  });
}

/** Sometimes two extra parameters swap on each call, which tests that a compiled loop assigns them simultaneously. */
const tailRecursion: Rule = (type, site) => {
  const { dice } = site;
  const isMutual = dice.percent(25);
  const swapped = dice.percent(40) ? [someType(site, 1)].flatMap((one) => [one, one]) : [];
  const home = homeFor(type, site, { others: swapped, mayBeLocal: !isMutual, isExact: true });
  if (!home) return undefined;
  const names = isMutual ? [home.name, site.unit.fresh('go')] : [home.name];
  names.forEach((name, i) => {
    const scope = innerScope(home.scope);
    const [counter, total] = [fixed(scope, NUMBER), carried(scope, type)];
    const extras = swapped.map((one) => [fixed(scope, one), one] as const);
    const again = (inner: Scope): Code => {
      const values = [`${counter} - 1`, advanced(word(total), type, inner), ...extras.map(([one]) => one).reverse()];
      return marked(call(names[(i + 1) % names.length], values), isMutual ? 'mutual recursion' : 'tail recursion');
    };
    const step = stepBlock(scope, (inner) =>
      (dice.percent(25) ? conditional(expression(BOOLEAN, inner), again(inner), again(inner)) : again(inner)));
    const end = blockOf(scope, (inner) => {
      if (extras.length > 0) inner.statements.push(optional(call('IO.println', [extras[0][0]])));
      return word(total);
    });
    home.define(name, [[counter, NUMBER], [total, type], ...extras], conditional(`${counter} <= 0`, end, step));
  });
  return exactly(call(home.name, [count(site), ...[type, ...swapped].map((one) => expression(one, site))]));
};

/** Builds on the result of the inner call: directly in a constructor, or after binding it. */
function onTopOf(inner: Code, type: Type, scope: Scope, construct: Construct): Code {
  if (type.definition.isRecursive || (type.kind === 'List' && scope.dice.percent(40))) {
    const built = type.kind === 'List' ? code`[${expression(type.args[0], scope)}, ...${inner}]` : undefined;
    return marked(built ?? { ...updated(inner, type, scope), type: undefined }, 'recursive constructor', construct);
  }
  const name = carried(scope, type);
  scope.statements!.push({ ...code`${name} = ${inner}`, defines: [name] });
  return marked(advanced(word(name), type, scope), construct);
}

const plainRecursion: Rule = (type, site) => {
  const home = homeFor(type, site);
  if (!home) return undefined;
  const { name, scope } = home;
  const counter = fixed(scope, NUMBER);
  const step = stepBlock(scope, (inner) => onTopOf(call(name, [`${counter} - 1`]), type, inner, 'plain recursion'));
  home.define(name, [[counter, NUMBER]], conditional(`${counter} <= 0`, block(type, scope), step));
  return exactly(call(name, [count(site)]));
};

/** Walks a list or a tree. A tree may be rebuilt on the way, which exercises the reuse of its cells. */
const structuralRecursion: Rule = (type, site) => {
  const isWalkable = (one: Type): boolean => one.kind === 'List' || one.definition.isRecursive === true;
  const walked = isWalkable(type) && site.dice.percent(70) ? type : someVariable(site, isWalkable)?.type;
  const home = walked && homeFor(type, site, { others: [walked] });
  if (!home) return undefined;
  const { name, scope } = home;
  const subject = freshName(scope, walked);
  const isChild = (part: Type): boolean => part.text === walked.text;
  const armFor = (head: string | undefined, parts: readonly Type[]): Code => {
    const inner = innerScope(scope);
    const names = parts.map((part) => (isChild(part) ? freshName(inner, part) : fixed(inner, part)));
    const children = names.filter((_, i) => isChild(parts[i]));
    const rebuilt = (at: Scope): Code => marked(call(`@${head}`, parts.map((part, i) =>
      (isChild(part) ? call(name, [at.dice.percent(90) ? names[i] : children[0]]) : updated(word(names[i]), part, at)),
    )), 'recursive constructor', 'structural recursion');
    const body = (at: Scope): Code => (head && isChild(type) && at.dice.percent(75)
      ? rebuilt(at)
      : onTopOf(call(name, [at.dice.pick(children)]), type, at, 'structural recursion'));
    const pattern = head ? `@${head}(${names.join(', ')})` : `[${names[0]}, ...${names[1]}]`;
    return arm(inner, () => pattern, false, (at) => stepBlock(at, body));
  };
  const nodes = membersOf(walked).filter((member) => fieldsOf(member).length > 0);
  const arms = walked.kind === 'List'
    ? [armFor(undefined, [walked.args[0], walked])]
    : nodes.map((node) => armFor(node.head, fieldsOf(node).map((field) => field.type)));
  const last = arm(scope, () => '_', false, (at) => block(type, at));
  home.define(name, [[subject, walked]], matchOf(word(subject), [...arms, last]));
  return exactly(call(name, [expression(walked, site)]));
};

const LOOP_STARTS = [0, 0, 0, 1, -3, 2 ** 31 - 3, -(2 ** 31) + 2, 2 ** 32 - 2, 46339, 2 ** 30 - 2, 2 ** 53 - 40];

/** The kind of loop whose counter and total a compiler would like to keep in machine integers. */
const countingLoop = giving('Number', (site) => {
  const home = homeFor(NUMBER, site);
  if (!home) return undefined;
  const { dice } = site;
  const { name, scope } = home;
  const [counter, total] = [fixed(scope, NUMBER), fixed(scope, NUMBER)];
  const term = integer(scope, 2, [counter, counter, total]);
  if (dice.percent(30)) {
    const [list, type] = [freshName(scope, listOf(NUMBER)), listOf(NUMBER)];
    const next = call(name, [list, `${counter} + 1`, infix(term, '+', word(`${list}[${counter}]`), Binds.sum)]);
    const body = conditional(`${counter} < List.length(${list})`, marked(next, 'counting loop', 'index'), word(total));
    home.define(name, [[list, type], [counter, NUMBER], [total, NUMBER]], body);
    return call(name, [exact(type, site), '0', integer(site, 0)]);
  }
  const [start, stride] = [dice.pick(LOOP_STARTS), dice.pick([1, 1, 2, 3, -1, -2])];
  const limit = start + stride * dice.between(0, 12);
  const test = `${counter} ${dice.pick(stride > 0 ? ['>=', '>', '=='] : ['<=', '<', '=='])} ${limit}`;
  const value = dice.percent(50) ? term : infix(word(total), dice.pick(['+', '-']), term, Binds.sum);
  const next = call(name, [`${counter} ${stride > 0 ? '+' : '-'} ${Math.abs(stride)}`, value]);
  const body = conditional(test, word(total), marked(next, 'counting loop'));
  home.define(name, [[counter, NUMBER], [total, NUMBER]], body);
  return call(name, [numeral(`${start}`), integer(site, 0)]);
});

const DEEP = 200_000;

/** Goes deeper than a small stack allows, through each kind of tail position. */
const deepRecursion = giving('Boolean', (site) => {
  const { unit, dice, capsule } = site;
  if (site.loops > 0 || !dice.percent(25)) return undefined;
  unit.loopCount++;
  const [there, back] = [unit.fresh('go'), unit.fresh('go')];
  const onward = (callee: string): string => dice.pick([
    `n <= 0 || ${callee}(n - 1, s)`,
    `match n { 0 -> s == '', _ -> ${callee}(n - 1, String.take(s + 'é', 2)) }`,
    `{ if (n > 0) return n - 1 => ${callee}(s); false }`,
    `if (n <= 0) true else [${callee}][0](n - 1, s)`,
  ]);
  for (const [name, callee] of [[there, back], [back, there]]) {
    const result = dice.pick(['<Boolean>', '']);
    unit.declareHelper(capsule, name, word(`${name}${result} = (n<Number>, s<String>) -> ${onward(callee)}`));
  }
  return marked(call(there, [`${DEEP}`, "''"]), 'deep tail recursion');
});

export const RECURSION_RULES: Rules = [
  [2, tailRecursion], [2, plainRecursion], [8, structuralRecursion], [8, countingLoop], [3, deepRecursion],
];

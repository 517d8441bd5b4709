/** Tests with `is`: as values, as conditions that bind, and as conditions that narrow a name. */
import { binding, Binds, code, type Code, conditional, exactly, infix, marked, operand, word } from './code.js';
import { earlyReturn, matchOf } from './control.js';
import { someType, unlikeTypes } from './declarations.js';
import { bound, exact, expression } from './expression.js';
import { giving } from './operators.js';
import { patternIn, refutable } from './patterns.js';
import { freshName, innerScope, introduce, type Rule, type Rules, type Scope, typed } from './scope.js';
import { block } from './statements.js';
import { BOOLEAN, membersOf, type Type, variadic } from './types.js';

function tested(subject: Code, pattern: string): Code {
  const test = code`${operand(subject, Binds.order)} is ${pattern}`;
  // The program may also use `is` as a name, which would then start a call, an index or a subtraction.
  return /^[([-]/.test(pattern) ? code`(${test})` : binding(Binds.equality, test);
}

/** A test on an item, so that no name is narrowed. It binds in `inner`. */
function patternTest(scope: Scope, inner: Scope): Code {
  const type = someType(scope);
  const subject = code`[${exact(type, scope)}][0]`;
  const { text, forms } = patternIn(inner, refutable(type, scope, 2));
  // A bare name would be a type, as may one before `+`, and `@Empty` would take a following bracket.
  const isPlain = !/(^|\| )[a-z_]\w*($| \|| as | \+)|@\w+$/.test(text);
  return marked(tested(subject, isPlain ? text : `(${text})`), 'is', ...forms);
}

function bindingCondition(scope: Scope, inner: Scope): Code {
  const first = patternTest(scope, inner);
  if (scope.dice.percent(40)) return first;
  const second = scope.dice.percent(40) ? patternTest(inner, inner) : expression(BOOLEAN, inner);
  return infix(first, '&&', second, Binds.and);
}

const bindingIf: Rule = (type, scope) => {
  const inner = innerScope(scope);
  const condition = bindingCondition(scope, inner);
  return marked(conditional(condition, block(type, inner), block(type, scope)), 'is that binds');
};

const bindingGuard: Rule = (type, scope) => {
  const inner = innerScope(scope);
  const guard = bindingCondition(innerScope(scope), inner);
  const arms = [code`_ if ${guard} -> ${block(type, inner)}`, code`_ -> ${block(type, scope)}`];
  return marked(matchOf(word('void'), arms), 'is in a guard');
};

/** A union, the text that tests for one of its members, and the types where that holds and where it fails. */
function split(scope: Scope): { whole: Type; pattern: string; taken: Type; left: Type } {
  const declared = scope.unit.types.filter(({ kind }) => kind === 'union');
  const whole = (scope.dice.percent(40) && scope.dice.maybePick(declared))
    || variadic(unlikeTypes(scope, scope.dice.between(2, 3)));
  const [taken, ...others] = scope.dice.shuffled(membersOf(whole));
  return { whole, pattern: taken.text, taken, left: others.length === 1 ? others[0] : variadic(others) };
}

function narrowed(outer: Scope, name: string, type: Type): Scope {
  const scope = innerScope(outer);
  introduce(scope, type, name);
  return scope;
}

/** Hands the name to a function that takes only that type, so the checker must have narrowed it. */
function using(name: string, narrow: Type, type: Type, outer: Scope): Code {
  const scope = narrowed(outer, name, narrow);
  const copy = introduce(scope, narrow);
  return code`{ ${typed(copy, narrow)} = ${name}; ${operand(expression(type, scope))} }`;
}

const narrowing: Rule = (type, scope) => {
  if (!scope.statements) return undefined;
  const { whole, pattern, taken, left } = split(scope);
  // The name stays out of the scope, whose record of its type would be wrong in places.
  const name = freshName(scope, whole);
  bound(expression(whole, scope), whole, innerScope(scope), scope.statements, name);
  const test = tested(word(name), pattern);
  const [yes, no] = [taken, left].map((narrow) => using(name, narrow, type, scope));
  const result = scope.dice.percent(30) && scope.result;
  if (result) {
    scope.statements.push(code`if (${test}) ${earlyReturn(result, narrowed(scope, name, taken))}`);
    return marked(conditional('true', no, expression(type, scope)), 'narrowing after return');
  }
  const choice = scope.dice.percent(70) ? conditional(test, yes, no) : conditional(code`!(${test})`, no, yes);
  return marked(choice, 'narrowing');
};

const asValue = giving('Boolean', (scope) => exactly(patternTest(scope, innerScope(scope))));

export const TEST_RULES: Rules = [[2, bindingIf], [1, bindingGuard], [3, narrowing], [6, asValue]];

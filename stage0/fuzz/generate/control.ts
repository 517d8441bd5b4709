/** Branches, matches and early exits. */
import {
  Binds, call, code, type Code, conditional, exactly, lines, loose, marked, operand, optional, word,
} from './code.js';
import { someType } from './declarations.js';
import { exact, expression } from './expression.js';
import { giving } from './operators.js';
import { cover, irrefutable, type Maker, patternIn, refutable } from './patterns.js';
import { innerScope, type Rule, type Rules, type Scope, someVariable } from './scope.js';
import { block, printed } from './statements.js';
import { BOOLEAN, builtIn, isClosed, NUMBER, optionOf, resultOf, STRING, type Type, VOID } from './types.js';

const choice: Rule = (type, scope) => {
  const branch = (otherwise: () => Code): Code =>
    conditional(expression(BOOLEAN, scope), block(type, scope), otherwise());
  if (scope.dice.percent(80)) return marked(branch(() => block(type, scope)), 'if');
  return marked(branch(() => branch(() => block(type, scope))), 'else if');
};

export function when(scope: Scope, body: (scope: Scope) => Code): Code {
  const condition = expression(BOOLEAN, scope);
  return marked(loose(code`if (${condition}) ${body(scope)}`), 'if without else');
}

export function arm(outer: Scope, pattern: Maker, isGuarded: boolean, body: (scope: Scope) => Code): Code {
  const scope = innerScope(outer);
  const { text, forms, names } = patternIn(scope, pattern);
  const guard = isGuarded ? code` if ${operand(marked(expression(BOOLEAN, scope), 'guard'), Binds.or)}` : '';
  const arrow = scope.dice.percent(95) ? '->' : '>>';
  return optional(code`${text}${guard} ${arrow} ${marked(body(scope), ...forms)}`, ...names);
}

export function matchOf(subject: Code, arms: readonly Code[]): Code {
  return marked(loose(code`match ${operand(subject, Binds.or)} {${lines(arms)}}`), 'match');
}

function subjectType(scope: Scope): Type {
  const isWorthMatching = ({ kind }: Type): boolean => !['Function', 'Void', 'variable', 'Set'].includes(kind);
  const some = (): Type => (scope.dice.percent(70) && someVariable(scope, isWorthMatching)?.type) || someType(scope);
  return scope.dice.percent(15) ? builtIn('Tuple', some(), some()) : some();
}

const match: Rule = (type, scope) => {
  const { dice } = scope;
  const matched = subjectType(scope);
  const subject = exact(matched, { ...scope, depth: dice.percent(50) ? 0 : scope.depth });
  const body = (inner: Scope): Code => block(type, inner);
  const covering = dice.shuffled(cover(matched, scope, 2));
  const isCovered = covering.length > 1 && covering.length <= 5 && dice.percent(65);
  const tests = dice.several(isCovered ? 0 : 1, isCovered ? 1 : 3, () => refutable(matched, scope, 2));
  return matchOf(subject, [
    ...tests.map((test) => arm(scope, test, dice.percent(30), body)),
    ...(isCovered ? covering : [irrefutable(matched, scope)]).map((pattern) => arm(scope, pattern, false, body)),
  ]);
};

export function earlyReturn(result: Type, scope: Scope): Code {
  return marked(loose(code`return ${expression(result, scope)}`), 'early return');
}

function failure(scope: Scope): Code {
  if (scope.dice.percent(80)) return marked(call('panic', [expression(STRING, scope)]), 'panic');
  return marked(call('System.exit', [word(scope.dice.pick(['0', '3', '256', '-1', '2.5']))]), 'exit');
}

/** Returns or fails in the middle of an expression, so that values computed before it must be released. */
const escape: Rule = (type, scope) => {
  const fails = scope.unit.mayFail && scope.dice.percent(60);
  if (!fails && !scope.result) return undefined;
  const condition = expression(BOOLEAN, scope);
  return conditional(condition, fails ? failure(scope) : earlyReturn(scope.result!, scope), expression(type, scope));
};

const attempt: Rule = (type, scope) => {
  const { result } = scope;
  if (result?.head !== 'Option' && result?.head !== 'Result') return undefined;
  const source = result.head === 'Option' ? optionOf(type) : resultOf(type, result.args[1]);
  return exactly(marked(code`${operand(exact(source, scope))}?`, '? operator'));
};

/** Passes a value through a function that prints, which shows when, and whether, it is evaluated. */
export const traced: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit, capsule } = scope;
  const name = unit.fresh('trace');
  unit.declareHelper(capsule, name, word(`${name} = (x<${type.text}>) -> { IO.print('<${name.slice(5)}>'); x }`));
  return exactly(marked(call(name, [expression(type, scope)]), 'print inside an expression'));
};

const pipedOperator = giving('Number', (scope) => {
  const source = operand(expression(NUMBER, scope), Binds.pipeline);
  const step = code`${scope.dice.pick(['+', '*', '%'])} ${operand(expression(NUMBER, scope))}`;
  return marked({ ...code`${source} => ${step}`, binds: Binds.pipeline }, 'pipeline');
});

export const CONTROL_RULES: Rules = [
  [7, choice], [10, match], [4, escape], [30, attempt], [4, traced], [1, pipedOperator],
  [40, giving('Void', (scope) => printed(someType(scope), scope))],
  [15, giving('Void', (scope) => when(scope, (inner) => block(VOID, inner)))],
];

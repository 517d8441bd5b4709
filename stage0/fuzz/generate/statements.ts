/** Blocks and their statements. */
import { call, code, type Code, marked, optional, word } from './code.js';
import { earlyReturn, when } from './control.js';
import { someType } from './declarations.js';
import { bound, exact, expression } from './expression.js';
import { localFunction } from './functions.js';
import { anyLibraryCall } from './library.js';
import { integer, reciprocal } from './operators.js';
import { irrefutable, patternIn, refutable } from './patterns.js';
import { innerScope, type Scope, someVariable, typed, type Variable } from './scope.js';
import {
  BOOLEAN, builtIn, isComparable, listOf, NUMBER, optionOf, parametersOf, returnedBy, STRING, SYMBOL, type Type, VOID,
} from './types.js';
import { updated } from './updates.js';

const COMPARED = [
  listOf(NUMBER), listOf(NUMBER), optionOf(NUMBER), STRING, builtIn('Tuple', BOOLEAN, NUMBER),
  builtIn('Tuple', SYMBOL, STRING), builtIn('Dict', STRING, NUMBER),
];

/** A scope that has a block to add statements to. */
export type BlockScope = Scope & { readonly statements: Code[] };

/** `fill` may add statements, and gives the last one. */
export function blockOf(outer: Scope, fill: (scope: BlockScope) => Code): Code {
  const statements: Code[] = [];
  const last = fill({ ...innerScope(outer), statements });
  return { parts: [...statements, last], layout: 'block' };
}

export function block(type: Type, outer: Scope, chanceOfStatement: number = 15): Code {
  return blockOf(outer, (scope) => {
    while (scope.depth > 0 && scope.unit.fuel > 0 && scope.dice.percent(chanceOfStatement)) addStatement(scope);
    return expression(type, scope);
  });
}

function printing(value: Code, { dice }: Scope): Code {
  if (dice.percent(4)) return marked(call('IO.eprintln', [value]), 'print to stderr');
  return marked(call(dice.percent(95) ? 'IO.println' : 'IO.print', [value]), 'print');
}

export function printed(type: Type, scope: Scope): Code {
  return printing(exact(type, scope), scope);
}

/** Prints what can be seen of a variable: a function is called, and a number also shows the sign of its zero. */
export function observe({ name, type }: Variable, scope: BlockScope): void {
  let [shown, shownType] = [word(name), type];
  for (; shownType.kind === 'Function'; shownType = returnedBy(shownType)) {
    const values = parametersOf(shownType).map((parameter) => expression(parameter, { ...scope, depth: 0 }));
    shown = marked(call(shown, values), 'indirect call');
  }
  if (type.kind === 'Number') shown = code`[${name}, ${reciprocal(shown)}]`;
  scope.statements.push(optional(printing(shown, scope)));
}

export function addBinding(scope: BlockScope): Variable {
  const inner = { ...scope, depth: Math.max(scope.depth, 1) };
  const value = scope.dice.percent(20) ? anyLibraryCall(inner) : expression(someType(scope), inner);
  const type = value.type!;
  return { name: bound(value, type, scope, scope.statements), type };
}

export function addInteger(scope: BlockScope): Variable {
  return { name: bound(integer(scope, scope.dice.between(1, 2)), NUMBER, scope, scope.statements), type: NUMBER };
}

/** Compares two values, and one with itself: random values are seldom equal, and one that holds NaN never is. */
export function addComparison(scope: BlockScope): void {
  const type = scope.dice.percent(60) ? scope.dice.pick(COMPARED) : someType(scope);
  if (!isComparable(type)) return;
  const [a, b] = [1, 2].map(() => bound(expression(type, { ...scope, depth: 0 }), type, scope, scope.statements));
  const results = word(`{ ${a} == ${a}, ${a} == ${b}, compare(${a}, ${b}) }`);
  scope.statements.push(optional(printing(marked(results, 'equality', 'Prelude.compare'), scope)));
}

function addShadow(scope: BlockScope): void {
  const isOuter = (name: string): boolean => !scope.statements.some(({ defines }) => defines?.includes(name));
  const hidden = scope.dice.maybePick(scope.variables.filter(({ name, isFixed }) => !isFixed && isOuter(name)));
  const type = hidden && scope.dice.percent(60) ? hidden.type : someType(scope);
  // A function literal would see itself under the name, and call itself for ever.
  if (!hidden || type.kind === 'Function' || type.kind === 'union') return;
  bound(marked(expression(type, scope), 'shadowing'), type, scope, scope.statements, hidden.name);
}

function addDestructuring(scope: BlockScope): void {
  const isRisky = scope.unit.mayFail && scope.dice.percent(50);
  const type = someVariable(scope, ({ kind }) => kind === 'Tuple' || kind === 'struct')?.type ?? someType(scope);
  if (type.kind !== 'Tuple' && type.kind !== 'struct' && !(isRisky && type.kind === 'List')) return;
  const isAnnotated = !isRisky && scope.dice.percent(40);
  const value = isAnnotated ? marked(expression(type, scope), 'annotated pattern') : exact(type, scope);
  const { text, forms, names } = patternIn(scope, isRisky ? refutable(type, scope, 1) : irrefutable(type, scope));
  const counted = marked(value, isRisky ? 'refutable destructuring' : 'destructuring', ...forms);
  scope.statements.push(optional(code`${isAnnotated ? typed(text, type) : text} = ${counted}`, ...names));
}

/** Updates a value that is still in use, and prints it and its copies: a wrong update in place would show. */
function addSharedUpdate(scope: BlockScope): void {
  const old = someVariable(scope, ({ kind }) => ['List', 'String', 'Dict', 'struct', 'Set'].includes(kind));
  if (!old) return;
  const copies = scope.dice.several(1, 2, (): Variable => {
    const value = marked(updated(word(old.name), old.type, scope), 'shared, then updated');
    return { name: bound(value, old.type, scope, scope.statements), type: old.type };
  });
  for (const variable of scope.dice.percent(75) ? [...copies, old] : copies) observe(variable, scope);
}

function addEarlyReturn(scope: BlockScope): void {
  const { result } = scope;
  if (result) scope.statements.push(optional(when(scope, (inner) => earlyReturn(result, inner))));
}

export function addStatement(outer: BlockScope): void {
  const scope = { ...outer, depth: outer.depth - 1 };
  scope.unit.fuel--;
  scope.dice.weighted<(scope: BlockScope) => unknown>([
    [8, addBinding],
    [3, addShadow],
    [4, addDestructuring],
    [4, addSharedUpdate],
    [2, addEarlyReturn],
    [3, localFunction],
    [3, () => scope.statements.push(optional(expression(VOID, scope)))],
    [1, () => scope.statements.push(optional(code`_ = ${exact(someType(scope), scope)}`))],
  ])(scope);
}

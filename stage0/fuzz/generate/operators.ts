/** Arithmetic, comparisons, logic, joins and templates. */
import {
  binding, Binds, call, code, type Code, conditional, exactly, infix, joined, marked, operand, word,
} from './code.js';
import { someType } from './declarations.js';
import { exact, expression } from './expression.js';
import { INTEGER_EDGES, numeral } from './literals.js';
import { type Rule, type Rules, type Scope, someVariable } from './scope.js';
import { BOOLEAN, isComparable, type Kind, NUMBER, STRING, SYMBOL, type Type } from './types.js';

const ARITHMETIC = { '+': Binds.sum, '-': Binds.sum, '*': Binds.product, '/': Binds.product, '%': Binds.product };
export const ORDERINGS = ['<', '<=', '>', '>='];

export function giving(kind: Kind, make: (scope: Scope, type: Type) => Code | undefined): Rule {
  return (type, scope) => (type.kind === kind ? make(scope, type) : undefined);
}

function arithmeticOf(left: Code, operator: keyof typeof ARITHMETIC, right: Code): Code {
  return marked(infix(left, operator, right, ARITHMETIC[operator]), 'arithmetic');
}

const prefix = (operator: string, inner: Code): Code =>
  binding(Binds.unary, code`${operator}${operand(inner, Binds.power)}`);

function arithmetic(scope: Scope): Code {
  const { dice } = scope;
  const left = expression(NUMBER, scope);
  if (dice.percent(10)) return marked(prefix('-', left), 'arithmetic');
  const right = expression(NUMBER, scope);
  if (dice.percent(6)) return marked(binding(Binds.power, code`${operand(left)} ** ${operand(right)}`), 'power');
  return arithmeticOf(left, dice.pick(['+', '+', '-', '*', '/', '%']), right);
}

/** Arithmetic that a compiler may prove whole, near the limits where machine integers and doubles differ. */
export function integer(scope: Scope, depth: number, atoms: readonly string[] = []): Code {
  const { dice } = scope;
  const inner = (): Code => integer(scope, depth - dice.between(1, 2), atoms);
  const edge = (): Code => marked(numeral(dice.pick(INTEGER_EDGES)), 'integer edge');
  const small = (): Code => numeral(`${dice.between(-3, 9)}`);
  const given = (): Code => word(dice.maybePick(atoms) ?? someVariable(scope, (type) => type === NUMBER)?.name ?? '1');
  const measure = (): Code => {
    const sized = someVariable(scope, ({ kind }) => kind === 'List' || kind === 'String');
    return sized ? call(`${sized.type.kind}.length`, [sized.name]) : small();
  };
  // A compiler knows the range of these, but does not work out their values.
  const ranged = (): Code => dice.pick([
    call('Bits.and', [given(), dice.pick(['0', '1', '3', '255'])]),
    call('Bits.or', [given(), dice.pick(['0', '0xFFFF_FFF1', '0x8000_0001', '94906267'])]),
    infix(call('Bits.count', [small()]), '-', word(dice.pick(['1', '2', '32'])), Binds.sum),
  ]);
  const operation = (): Code => arithmeticOf(inner(), dice.pick(['+', '-', '*', '*', '%']), inner());
  const bits = (): Code =>
    call(`Bits.${dice.pick(['and', 'or', 'xor', 'shiftLeft', 'shiftRight', 'multiply'])}`, [inner(), inner()]);
  const rounded = (): Code =>
    call(`Math.${dice.pick(['floor', 'trunc', 'ceil', 'abs'])}`, [arithmeticOf(inner(), '/', small())]);
  const extreme = (): Code => call(dice.pick(['Math.min', 'Math.max']), [inner(), inner()]);
  // The condition narrows the subject's range in each branch, which exercises range analysis.
  const guarded = (): Code => {
    const subject = given();
    const known = (): Code => arithmeticOf({ ...subject }, dice.pick(['+', '-', '*', '%']), inner());
    return conditional(infix(subject, dice.pick(ORDERINGS), integer(scope, 0, atoms), Binds.order), known(), known());
  };
  const made = depth <= 0
    ? dice.weighted([[3, edge], [3, small], [5, given], [5, ranged], [1, measure]])()
    : dice.weighted([
      [10, operation], [4, bits], [1, rounded], [1, extreme], [2, guarded], [2, () => prefix('-', inner())],
    ])();
  return { ...made, type: NUMBER };
}

/** Only a division tells -0 from 0. */
export function reciprocal(value: Code): Code {
  return marked(infix(word('1'), '/', value, Binds.product), 'sign of zero');
}

function comparison(scope: Scope): Code {
  const type = scope.dice.percent(70) ? NUMBER : STRING;
  const left = expression(type, scope);
  const right = scope.dice.percent(20) && left.parts.length === 1 ? { ...left } : expression(type, scope);
  return marked(infix(left, scope.dice.pick(ORDERINGS), right, Binds.order), 'comparison');
}

function equality(scope: Scope): Code | undefined {
  const type = someType(scope);
  if (!isComparable(type)) return undefined;
  const left = exact(type, scope);
  // Two random values are seldom equal, so sometimes both sides are the same.
  const right = scope.dice.percent(25) && left.parts.length === 1 ? { ...left } : exact(type, scope);
  const operator = scope.dice.pick(['==', '==', '!=']);
  return marked(infix(operand(left, Binds.order), operator, right, Binds.equality), 'equality');
}

function logic(scope: Scope): Code {
  const left = expression(BOOLEAN, scope);
  if (scope.dice.percent(25)) return marked(prefix('!', left), 'logic');
  const [operator, binds] = scope.dice.pick([['&&', Binds.and], ['||', Binds.or]] as const);
  return marked(infix(left, operator, expression(BOOLEAN, scope), binds), 'logic');
}

function joinedText(scope: Scope): Code {
  const other = scope.dice.pick([STRING, STRING, STRING, NUMBER, BOOLEAN, SYMBOL]);
  const [left, right] = scope.dice.shuffled([STRING, other]).map((type) => exact(type, scope));
  return marked(infix(left, '+', right, Binds.sum), 'join');
}

function joinedLists(scope: Scope, type: Type): Code {
  return exactly(marked(infix(exact(type, scope), '+', exact(type, scope), Binds.sum), 'join'));
}

function template(scope: Scope): Code {
  const text = (): string => scope.dice.pick(['', '', ' ', 'is ', '→', '\\`', '\\${']);
  const holes = scope.dice.several(1, 3, () => code`${text()}\${${exact(someType(scope), scope)}}`);
  return marked(code`\`${joined(holes, '')}${text()}\``, 'template');
}

export const OPERATOR_RULES: Rules = [
  [34, giving('Number', arithmetic)],
  [16, giving('Number', (scope) => integer(scope, scope.dice.between(1, 2)))],
  [2, giving('Number', (scope) => reciprocal(integer(scope, 1)))],
  [40, giving('Boolean', comparison)],
  [35, giving('Boolean', equality)],
  [20, giving('Boolean', logic)],
  [18, giving('String', joinedText)],
  [8, giving('String', template)],
  [8, giving('List', joinedLists)],
];

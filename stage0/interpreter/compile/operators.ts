import type * as Tree from '../../syntax/tree.js';
import { mark, type Code } from '../machine.js';
import { mismatch, operandError } from '../values/expect.js';
import { List } from '../values/list.js';
import { toText } from '../values/show.js';
import { concatText, isText } from '../values/text.js';
import { Sym, type Value } from '../values/value.js';
import { callNode } from './calls.js';
import { Comparison, comparisonNode, isRelation, negation, shortCircuit } from './conditions.js';
import { chain } from './control.js';
import { compile } from './expression.js';
import { evaluate, Node, operand } from './node.js';
import type { Position, Scope } from './scope.js';

function joinsText(value: Value): boolean {
  return isText(value) || typeof value !== 'object' || value instanceof Sym;
}

function join(left: Value, right: Value, site: number): Value {
  mark(site);
  if (typeof left === 'string' && typeof right === 'string') return concatText(left, right);
  if (left instanceof List && right instanceof List) return left.concat(right);
  const makesText = isText(left) ? joinsText(right) : isText(right) && joinsText(left);
  if (makesText) return concatText(toText(left), toText(right));
  throw operandError('+', left, right, site);
}

/** For a dividend below this, the floored quotient times the divisor has no rounding error. */
const EXACT = 2 ** 52;

/** `%`. For whole numbers, an integer remainder or a floored division is many times faster than `%` on doubles. */
function remainder(left: number, right: number): number {
  if (!(left > 0 && right > 0 && (right | 0) === right)) return left % right;
  if ((left | 0) === left) return (left | 0) % (right | 0);
  if (!(left < EXACT) || Math.floor(left) !== left) return left % right;
  const rest = left - Math.floor(left / right) * right;
  return rest < 0 ? rest + right : rest;
}

type Arithmetic = 'add' | 'subtract' | 'multiply' | 'divide' | 'remainder';

/** Each operator has a closure of its own, so that the engine compiles its arithmetic inline. */
const ARITHMETIC: Record<Arithmetic, (left: Node, right: Node, site: number) => Code> = {
  add: (left, right, site) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a + b : join(a, b, site);
  },
  subtract: (left, right, site) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    throw operandError('-', a, b, site);
  },
  multiply: (left, right, site) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a * b;
    throw operandError('*', a, b, site);
  },
  divide: (left, right, site) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a / b;
    throw operandError('/', a, b, site);
  },
  remainder: (left, right, site) => (frame) => {
    const a = operand(left, frame), b = operand(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return remainder(a, b);
    throw operandError('%', a, b, site);
  },
};

function square(base: Node, site: number): Node {
  return Node.computed((frame) => {
    const value = operand(base, frame);
    if (typeof value === 'number') return value * value;
    throw operandError('**', value, 2, site);
  });
}

function applyOperator(left: Node, expr: Tree.Binary, scope: Scope, position: Position): Node {
  const { operator, right: rightSyntax, at } = expr;
  const site = scope.site(at);
  if (operator === 'and' || operator === 'or') {
    return shortCircuit(left, compile(rightSyntax, scope, position), operator === 'or', site);
  }
  const right = compile(rightSyntax, scope);
  if (isRelation(operator)) {
    return scope.withOperands([left, right], ([a, b]) => comparisonNode(new Comparison(operator, a, b, site)));
  }
  if (operator !== 'power') {
    return scope.withOperands([left, right], ([a, b]) => Node.computed(ARITHMETIC[operator](a, b, site)));
  }
  if (right.isConstant && right.value === 2) return scope.withOperands([left], ([base]) => square(base, site));
  return callNode([scope.runtime.globals.standard('Theta.Math', 'pow', at, scope), left, right], at, scope, 'value');
}

/** A longer chain of operators is evaluated in a loop, as nested closures could overflow the stack. */
const LONGEST_NESTED_RUN = 32;

export function compileBinary(expr: Tree.Binary, scope: Scope, position: Position): Node {
  const run: Tree.Binary[] = [];
  let leftmost: Tree.Expr = expr;
  for (; leftmost.kind === 'Binary'; leftmost = leftmost.left) run.push(leftmost);
  run.reverse();
  const apply = (left: Node, index: number): Node =>
    applyOperator(left, run[index], scope, index === run.length - 1 ? position : 'value');
  const first = compile(leftmost, scope);
  if (run.length > LONGEST_NESTED_RUN) return chain(first, run.length, scope, apply);
  return run.reduce((left, _, index) => apply(left, index), first);
}

export function compileUnary(expr: Tree.Unary, scope: Scope): Node {
  const node = compile(expr.operand, scope);
  const site = scope.site(expr.at);
  if (expr.operator === 'not') return negation(node, site);
  if (node.isConstant && typeof node.value === 'number') return Node.constant(-node.value);
  return Node.computed((frame) => {
    const outcome = evaluate(node, frame);
    if (typeof outcome === 'number') return -outcome;
    if (outcome === null || outcome === undefined) return outcome;
    mark(site);
    throw mismatch('a Number', outcome);
  }, node.signals);
}

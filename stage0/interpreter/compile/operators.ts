import type * as Tree from '../../syntax/tree.js';
import { illTyped, type Fault } from '../errors.js';
import { mark, type Code } from '../machine.js';
import { equal } from '../values/compare.js';
import { mismatch } from '../values/expect.js';
import { List } from '../values/list.js';
import { describe, toText } from '../values/show.js';
import { compareText, concatText, isText } from '../values/text.js';
import { Sym, type Value } from '../values/value.js';
import { callNode } from './calls.js';
import { chain, notBoolean } from './control.js';
import { compile } from './expression.js';
import { anySignals, evaluate, Node, read } from './node.js';
import type { Position, Scope } from './scope.js';

function unfit(operator: string, left: Value, right: Value, site: number): Fault {
  mark(site);
  return illTyped(`${operator} cannot take ${describe(left)} and ${describe(right)}`);
}

function joinsText(value: Value): boolean {
  return isText(value) || typeof value !== 'object' || value instanceof Sym;
}

function join(left: Value, right: Value, site: number): Value {
  mark(site);
  if (typeof left === 'string' && typeof right === 'string') return concatText(left, right);
  if (left instanceof List && right instanceof List) return left.concat(right);
  const makesText = isText(left) ? joinsText(right) : isText(right) && joinsText(left);
  if (makesText) return concatText(toText(left), toText(right));
  throw unfit('+', left, right, site);
}

function textOrder(operator: string, left: Value, right: Value, site: number): number {
  if (isText(left) && isText(right)) return compareText(left, right);
  throw unfit(operator, left, right, site);
}

/** The processor's division of integers is many times faster than the remainder of doubles. */
function remainder(left: number, right: number): number {
  if (left > 0 && right > 0 && (left | 0) === left && (right | 0) === right) return (left | 0) % (right | 0);
  return left % right;
}

function equality(left: Node, right: Node, site: number, wanted: boolean): Code {
  const { value } = right;
  if (right.isConstant && typeof value === 'number') {
    return (frame) => {
      const a = read(left, frame);
      return (typeof a === 'number' && a === value) === wanted;
    };
  }
  if (right.isConstant && (typeof value !== 'object' || value instanceof Sym)) {
    return (frame) => (read(left, frame) === value) === wanted;
  }
  return (frame) => {
    const a = read(left, frame), b = read(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return (a === b) === wanted;
    mark(site);
    return equal(a, b) === wanted;
  };
}

type StrictOperator = Exclude<Tree.BinaryOperator, 'and' | 'or' | 'power'>;

/** Each operator has a closure of its own, so that the engine compiles its arithmetic inline. */
const STRICT: Record<StrictOperator, (left: Node, right: Node, site: number) => Code> = {
  add: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a + b : join(a, b, site);
  },
  subtract: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    throw unfit('-', a, b, site);
  },
  multiply: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a * b;
    throw unfit('*', a, b, site);
  },
  divide: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return a / b;
    throw unfit('/', a, b, site);
  },
  remainder: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    if (typeof a === 'number' && typeof b === 'number') return remainder(a, b);
    throw unfit('%', a, b, site);
  },
  less: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a < b : textOrder('<', a, b, site) < 0;
  },
  lessOrEqual: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a <= b : textOrder('<=', a, b, site) <= 0;
  },
  greater: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a > b : textOrder('>', a, b, site) > 0;
  },
  greaterOrEqual: (left, right, site) => (frame) => {
    const a = read(left, frame), b = read(right, frame);
    return typeof a === 'number' && typeof b === 'number' ? a >= b : textOrder('>=', a, b, site) >= 0;
  },
  equal: (left, right, site) => equality(left, right, site, true),
  notEqual: (left, right, site) => equality(left, right, site, false),
};

/** `decisive` is the value of the left side that settles the matter. */
function shortCircuit(left: Node, right: Node, decisive: boolean, site: number): Node {
  return Node.computed((frame) => {
    const first = evaluate(left, frame);
    if (first !== true && first !== false) return notBoolean(first, site);
    if ((first === true) === (decisive === true)) return first;
    const second = evaluate(right, frame);
    return second === true || second === false ? second : notBoolean(second, site);
  }, anySignals([left, right]));
}

function square(base: Node, site: number): Node {
  return Node.computed((frame) => {
    const value = read(base, frame);
    if (typeof value === 'number') return value * value;
    throw unfit('**', value, 2, site);
  });
}

function applyOperator(left: Node, expr: Tree.Binary, scope: Scope, position: Position): Node {
  const { operator, right: operand, at } = expr;
  const site = scope.site(at);
  if (operator === 'and' || operator === 'or') {
    return shortCircuit(left, compile(operand, scope, position), operator === 'or', site);
  }
  const right = compile(operand, scope);
  if (operator !== 'power') {
    return scope.withOperands([left, right], ([a, b]) => Node.computed(STRICT[operator](a, b, site)));
  }
  if (right.isConstant && right.value === 2) return scope.withOperands([left], ([base]) => square(base, site));
  return callNode([scope.runtime.globals.standard('Theta.Math', 'pow', at, scope), left, right], at, scope, 'value');
}

/** A longer run of operators is evaluated in a loop. */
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
  const operand = compile(expr.operand, scope);
  const site = scope.site(expr.at);
  if (expr.operator === 'not') {
    return Node.computed((frame) => {
      const outcome = evaluate(operand, frame);
      return outcome === true ? false : outcome === false ? true : notBoolean(outcome, site);
    }, operand.signals);
  }
  if (operand.isConstant && typeof operand.value === 'number') return Node.constant(-operand.value);
  return Node.computed((frame) => {
    const outcome = evaluate(operand, frame);
    if (typeof outcome === 'number') return -outcome;
    if (outcome === null || outcome === undefined) return outcome;
    mark(site);
    throw mismatch('a Number', outcome);
  }, operand.signals);
}

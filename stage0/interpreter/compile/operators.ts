import type * as Tree from '../../syntax/tree.js';
import { mark } from '../machine.js';
import { mismatch, operandError } from '../values/expect.js';
import { callNode } from './calls.js';
import { Comparison, comparisonNode, isRelation, negation, shortCircuit } from './conditions.js';
import { chain } from './control.js';
import { compile } from './expression.js';
import { operatorNode } from './formulas.js';
import { evaluate, Node, operand } from './node.js';
import type { Position, Scope } from './scope.js';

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
    const last = compile(rightSyntax, scope, position === 'inlined' ? 'value' : position);
    return shortCircuit(left, last, operator === 'or', site);
  }
  const right = compile(rightSyntax, scope);
  if (isRelation(operator)) {
    return scope.withOperands([left, right], ([a, b]) => comparisonNode(new Comparison(operator, a, b, site)));
  }
  if (operator !== 'power') {
    return scope.withOperands([left, right], ([a, b]) => operatorNode(operator, a, b, site));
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

import { SIGNS } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { call, mark } from '../machine.js';
import { onOtherValues, type Otherwise } from './arithmetic.js';
import { Comparison, comparisonNode, isRelation, negation, shortCircuit } from './conditions.js';
import { chain } from './control.js';
import { compile } from './expression.js';
import { operatorNode } from './formulas.js';
import { evaluate, Node, operand } from './node.js';
import type { Position, Scope } from './scope.js';

function power(base: Node, exponent: Node, at: Tree.Span, scope: Scope, defined: Otherwise): Node {
  if (exponent.isConstant && exponent.value === 2) {
    return Node.computed((frame) => {
      const value = operand(base, frame);
      return typeof value === 'number' ? value * value : defined(value, 2);
    });
  }
  const { globals } = scope.runtime;
  const pow = globals.standard('Theta.Math', 'pow', at, scope).value;
  const native = globals.nativeBehind(pow);
  const site = scope.site(at);
  return Node.computed((frame) => {
    const a = operand(base, frame), b = operand(exponent, frame);
    if (typeof a !== 'number' || typeof b !== 'number') return defined(a, b);
    mark(site);
    return native?.code(a, b) ?? call(pow, [a, b]);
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
  const defined = scope.runtime.operators.binary(SIGNS[operator], site);
  return scope.withOperands([left, right], ([a, b]) => {
    if (operator === 'power') return power(a, b, at, scope, defined);
    return operatorNode(operator, a, b, onOtherValues(operator, site, defined));
  });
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
  const { operators } = scope.runtime;
  return Node.computed((frame) => {
    const outcome = evaluate(node, frame);
    if (typeof outcome === 'number') return -outcome;
    if (outcome === null || outcome === undefined) return outcome;
    return operators.negate(outcome, site);
  }, node.signals);
}

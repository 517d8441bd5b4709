/** Comparisons, `&&`, `||` and `!`. */
import type * as Tree from '../../syntax/tree.js';
import { mark } from '../machine.js';
import { compare, equal } from '../values/compare.js';
import { operandError } from '../values/expect.js';
import { compareText, isText } from '../values/text.js';
import { Sym, type Value } from '../values/value.js';
import { branch, branchOnComparison, flowNode } from './flow.js';
import { anySignals, Node, operand } from './node.js';

/** `orders` is a bit mask of the results for which a relation holds: 1 less, 2 equal, 4 greater, 8 unordered (NaN). */
const RELATIONS = {
  less: { sign: '<', orders: 1 },
  lessOrEqual: { sign: '<=', orders: 1 | 2 },
  greater: { sign: '>', orders: 4 },
  greaterOrEqual: { sign: '>=', orders: 2 | 4 },
  equal: { sign: '==', orders: 2 },
  notEqual: { sign: '!=', orders: 1 | 4 | 8 },
} as const;

type Relation = keyof typeof RELATIONS;

export function isRelation(operator: Tree.BinaryOperator): operator is Relation {
  return operator in RELATIONS;
}

export class Comparison {
  private readonly orders: number;
  private readonly isEquality: boolean;

  constructor(
    private readonly relation: Relation,
    readonly left: Node,
    readonly right: Node,
    private readonly site: number,
  ) {
    this.orders = RELATIONS[relation].orders;
    this.isEquality = relation === 'equal' || relation === 'notEqual';
  }

  holds(a: Value, b: Value): boolean {
    if (typeof a !== 'number' || typeof b !== 'number') return this.holdsOf(a, b);
    return (this.orders & (a < b ? 1 : a > b ? 4 : a === b ? 2 : 8)) !== 0;
  }

  private holdsOf(a: Value, b: Value): boolean {
    if (this.isEquality) return this.areEqual(a, b) === (this.orders === 2);
    if (Array.isArray(a) && Array.isArray(b) && a[0] === b[0] && !a[0].isTuple) {
      mark(this.site);
      return (this.orders & (1 << (compare(a, b) + 1))) !== 0;
    }
    if (!isText(a) || !isText(b)) throw operandError(RELATIONS[this.relation].sign, a, b, this.site);
    return (this.orders & (1 << (compareText(a, b) + 1))) !== 0;
  }

  private areEqual(a: Value, b: Value): boolean {
    if (b instanceof Sym) return typeof a === 'object' && a === b;
    if (typeof b !== 'object') return a === b;
    mark(this.site);
    return equal(a, b);
  }
}

const TRUE = Node.constant(true);
const FALSE = Node.constant(false);

export function comparisonNode(comparison: Comparison): Node {
  const { left, right } = comparison;
  const node = Node.computed((frame) => comparison.holds(operand(left, frame), operand(right, frame)));
  node.flow = (then) => branchOnComparison(comparison, then(TRUE), then(FALSE));
  return node;
}

/** `&&` and `||`. If the left side is `decisive`, the right side is skipped. */
export function shortCircuit(left: Node, right: Node, decisive: boolean, site: number): Node {
  return flowNode((then) => {
    const yes = then(TRUE), no = then(FALSE);
    const second = branch(right, site, yes, no);
    return decisive ? branch(left, site, yes, second) : branch(left, site, second, no);
  }, anySignals([left, right]));
}

export function negation(node: Node, site: number): Node {
  return flowNode((then) => branch(node, site, then(FALSE), then(TRUE)), node.signals);
}

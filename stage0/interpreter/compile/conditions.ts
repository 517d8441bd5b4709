/** Comparisons, `&&`, `||` and `!`. */
import type * as Tree from '../../syntax/tree.js';
import { mark, type Frame, type Outcome } from '../machine.js';
import { equal } from '../values/compare.js';
import { mismatch, operandError } from '../values/expect.js';
import { compareText, isText } from '../values/text.js';
import { Sym, type Value } from '../values/value.js';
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
    private readonly left: Node,
    private readonly right: Node,
    private readonly site: number,
  ) {
    this.orders = RELATIONS[relation].orders;
    this.isEquality = relation === 'equal' || relation === 'notEqual';
  }

  holds(frame: Frame): boolean {
    const a = operand(this.left, frame), b = operand(this.right, frame);
    if (typeof a !== 'number' || typeof b !== 'number') return this.holdsOf(a, b);
    return (this.orders & (a < b ? 1 : a > b ? 4 : a === b ? 2 : 8)) !== 0;
  }

  private holdsOf(a: Value, b: Value): boolean {
    if (this.isEquality) return this.areEqual(a, b) === (this.orders === 2);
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

export function comparisonNode(comparison: Comparison): Node {
  const node = Node.computed((frame) => comparison.holds(frame));
  node.comparison = comparison;
  return node;
}

/** Evaluates a node that should give a Boolean. */
export function decide(node: Node, frame: Frame): Outcome {
  const { comparison } = node;
  return comparison === null ? node.run(frame) : comparison.holds(frame);
}

/** For a condition that gave no Boolean: passes a signal (see `machine.ts`) on, and throws for any value. */
export function notBoolean(outcome: Outcome, site: number): Outcome {
  if (outcome === null || outcome === undefined) return outcome;
  mark(site);
  throw mismatch('a Boolean', outcome);
}

/** `&&` and `||`. If the left side is `decisive`, the right side is skipped. */
export function shortCircuit(left: Node, right: Node, decisive: boolean, site: number): Node {
  return Node.computed((frame) => {
    const first = decide(left, frame);
    if (first !== true && first !== false) return notBoolean(first, site);
    if ((first === true) === (decisive === true)) return first;
    const second = decide(right, frame);
    return second === true || second === false ? second : notBoolean(second, site);
  }, anySignals([left, right]));
}

export function negation(node: Node, site: number): Node {
  return Node.computed((frame) => {
    const outcome = decide(node, frame);
    return outcome === true ? false : outcome === false ? true : notBoolean(outcome, site);
  }, node.signals);
}

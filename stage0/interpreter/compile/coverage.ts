/** Counts the evaluations of chosen expressions, for `theta test --coverage`. */
import type * as Tree from '../../syntax/tree.js';
import type { SourceFile } from '../linking/capsule.js';
import { VOID } from '../values/value.js';
import { sequence } from './flow.js';
import { Node } from './node.js';
import type { Scope } from './scope.js';

export interface Coverage {
  /** What to call before each evaluation of the expression, if anything. */
  counterOf(expr: Tree.Expr, file: SourceFile): (() => void) | undefined;
}

/** The count is a step before the node, so a tail call stays one. */
export function withCount(node: Node, expr: Tree.Expr, scope: Scope): Node {
  const count = scope.runtime.coverage?.counterOf(expr, scope.names.capsule.file);
  if (count === undefined) return node;
  return sequence([{ slot: scope.scratchSlot(), node: Node.computed(() => (count(), VOID)) }], node);
}

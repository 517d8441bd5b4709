/** The formatter's safeguard: whether two files mean the same. */
import type * as Tree from '../../syntax/tree.js';
import { withoutImports } from './declarations.js';
import { typeName } from './patterns.js';

/** A node without what the formatter may change: brackets round a condition, and the spelling `Enum`. */
function essence(value: object): Record<string, unknown> {
  const node = value as Tree.Branch | Tree.NamedType;
  if (node.kind === 'Branch' && node.condition.kind === 'Group') return { ...node, condition: node.condition.value };
  if (node.kind === 'NamedType') return { ...node, path: typeName(node) };
  return value as Record<string, unknown>;
}

export function sameTree(first: Tree.Module, second: Tree.Module): boolean {
  // A chain of operators is as deep as it is long, so this keeps its own stack.
  const pairs: [unknown, unknown][] = [[withoutImports(first), withoutImports(second)]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
    const [left, right] = [essence(a), essence(b)];
    const keys = Object.keys(left);
    if (keys.length !== Object.keys(right).length) return false;
    for (const key of keys) if (key !== 'at' && key !== 'group') pairs.push([left[key], right[key]]);
  }
  return true;
}

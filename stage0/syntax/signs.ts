import type * as Tree from './tree.js';

/** The operators that a capsule can define, with their signs. */
export const SIGNS = { add: '+', subtract: '-', multiply: '*', divide: '/', remainder: '%', power: '**' } as const;

export type Sign = (typeof SIGNS)[keyof typeof SIGNS];

/** `operator + = …` is a binding whose name is the sign. */
export function definesOperator(node: Tree.Member): boolean {
  return node.kind === 'Binding' && Object.values<string>(SIGNS).includes(node.name.text);
}

/** Operators, suffixes and pipelines. A chain may be any length, so none of these recurses along one. */
import { PRECEDENCE } from '../../syntax/build.js';
import type * as Tree from '../../syntax/tree.js';
import { breakParent, type Doc, group, hardline, hug, indent, inside, mustBreak } from './docs.js';
import { alone, argumentList, expression } from './expressions.js';
import { breakAt } from './sequences.js';
import type { Source } from './source.js';

type Suffixed = Tree.Call | Tree.Index | Tree.Access | Tree.Try;

const SPELLINGS: Readonly<Record<Tree.BinaryOperator, string>> = {
  or: '||',
  and: '&&',
  equal: '==',
  notEqual: '!=',
  less: '<',
  lessOrEqual: '<=',
  greater: '>',
  greaterOrEqual: '>=',
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
  remainder: '%',
  power: '**',
};

interface Link {
  readonly mark: string;
  readonly operand: Tree.Expr;
}

/** Flattens a run of operators of one precedence into its operands, each with the operator before it. */
function linksOf(node: Tree.Binary): Link[] {
  const links: Link[] = [];
  let rest: Tree.Expr = node;
  if (node.operator === 'power') {
    for (; rest.kind === 'Binary'; rest = rest.right) links.push({ mark: SPELLINGS.power, operand: rest.left });
    return [...links, { mark: SPELLINGS.power, operand: rest }];
  }
  for (; rest.kind === 'Binary' && PRECEDENCE[rest.operator] === PRECEDENCE[node.operator]; rest = rest.left) {
    links.push({ mark: SPELLINGS[rest.operator], operand: rest.right });
  }
  return [{ mark: '', operand: rest }, ...links.reverse()];
}

function isBracketed({ kind }: Tree.Expr): boolean {
  return ['ListLiteral', 'DictLiteral', 'StructLiteral', 'Match'].includes(kind);
}

/**
 * Breaks the line before every operator or before none. The chain may stay unbroken when only its first or last operand
 * takes several lines, as a `match` does.
 */
function chain(source: Source, first: Tree.Expr, links: readonly Link[], indents: boolean): Doc {
  const start = expression(source, first);
  let end = first.at.end;
  let isKept = false;
  const parts = links.flatMap(({ mark, operand }, i): Doc[] => {
    isKept ||= source.breaksBetween(end, operand.at.start);
    end = operand.at.end;
    const before = i === 0 && first.kind === 'Piped' ? '' : breakAt(source.gap(operand.at.start));
    return [[before, mark, ' '], expression(source, operand)];
  });
  const last = parts.pop()!;
  const hugs = !isKept && first.kind !== 'Piped' && mustBreak(last) && !mustBreak([start, parts]);
  if (hugs) return group([start, hug(parts, last)]);
  const rest = [parts, last, isKept ? breakParent : ''];
  if (!isKept && indents && isBracketed(first) && mustBreak(start)) return [start, group(indent(rest))];
  return group([start, indents ? inside(rest) : rest]);
}

/** Without `indents`, the later lines of a broken chain line up with its first, as in a bracketed condition. */
export function operations(source: Source, node: Tree.Binary, indents = true): Doc {
  const [first, ...links] = linksOf(node);
  return chain(source, first.operand, links, indents);
}

export function pipeline(source: Source, node: Tree.Pipeline): Doc {
  return chain(source, node.source, node.steps.map((operand) => ({ mark: '=>', operand })), true);
}

function targetOf(node: Suffixed): Tree.Expr {
  return node.kind === 'Call' ? node.callee : node.kind === 'Try' ? node.value : node.target;
}

function suffix(source: Source, node: Suffixed): Doc {
  switch (node.kind) {
    case 'Call':
      // `x => f` is a call in the tree, but has no brackets in the text.
      return node.at.end === node.callee.at.end ? '' : argumentList(source, node.arguments, node.at.end);
    case 'Index':
      return alone(source, node.index, node.at.end, '[]');
    case 'Access': {
      if (!source.breaksBetween(node.target.at.end, node.name.at.start)) return `.${node.name.text}`;
      const { trailing, leading } = source.gap(node.name.at.start);
      return [trailing, indent([hardline, leading]), `.${node.name.text}`];
    }
    case 'Try':
      return '?';
  }
}

export function suffixes(source: Source, node: Suffixed): Doc {
  const applied: Suffixed[] = [];
  let rest: Tree.Expr = node;
  for (; ['Call', 'Index', 'Access', 'Try'].includes(rest.kind); rest = targetOf(rest as Suffixed)) {
    applied.push(rest as Suffixed);
  }
  return [expression(source, rest), applied.reverse().map((each) => suffix(source, each))];
}

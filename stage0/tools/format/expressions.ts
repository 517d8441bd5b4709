/** Literals, collections and argument lists. `expression` hands other forms to `chains.ts` and `control.ts`. */
import { templateTextEnd } from '../../syntax/brackets.js';
import type * as Tree from '../../syntax/tree.js';
import { operations, pipeline, suffixes } from './chains.js';
import { block, conditional, lambda, matching, opens, valueAfter } from './control.js';
import { type Doc, group, indent, join, literalline, mustBreak, softline, unbreakable } from './docs.js';
import { isBareStruct, literal, path, testPattern } from './patterns.js';
import { ARGUMENTS, BRACED, bracketed, enclosed, huggingLast, sequenceOf, type Style } from './sequences.js';
import type { Source } from './source.js';

type Item = Tree.Expr | Tree.Spread | Tree.DictEntry | Tree.FieldValue;

const PACKED_KINDS: readonly string[] = ['NumberLiteral', 'StringLiteral', 'SymbolLiteral', 'BooleanLiteral'];
const WIDEST_PACKED_ITEM = 24;

function item(source: Source, node: Item): Doc {
  switch (node.kind) {
    case 'Spread':
      return ['...', expression(source, node.value)];
    case 'DictEntry': {
      const { key, value } = node;
      const written = key.kind === 'Group' ? alone(source, key.value, key.at.end, '[]') : literal(source, key);
      return [written, ':', valueAfter(source, value)];
    }
    case 'FieldValue':
      if (node.name.at.start === node.value.at.start) return node.name.text;
      return [node.name.text, ':', valueAfter(source, node.value)];
    default:
      return expression(source, node);
  }
}

function isPackable(node: Item): boolean {
  const { kind } = node.kind === 'Unary' ? node.operand : node;
  return PACKED_KINDS.includes(kind) && node.at.end - node.at.start <= WIDEST_PACKED_ITEM;
}

function collection(source: Source, items: readonly Item[], { end }: Tree.Span, brackets: Style['brackets']): Doc {
  const style = { ...BRACED, brackets, keepsRows: true, packs: items.every(isPackable) };
  return enclosed(sequenceOf(source, items, end, item), style);
}

function baseOf(source: Source, { base }: Tree.StructLiteral): Tree.Spread[] {
  if (!base) return [];
  return [{ kind: 'Spread', value: base, at: { ...base.at, start: source.text.lastIndexOf('...', base.at.start) } }];
}

/** One expression in brackets, which break only for a comment. */
export function alone(source: Source, node: Tree.Expr, end: number, brackets: '()' | '[]'): Doc {
  const sequence = sequenceOf(source, [node], end, expression);
  const [{ before, doc }] = sequence.items;
  if (!before.hasComments && !sequence.end.hasComments) return [brackets[0], doc, brackets[1]];
  return group(bracketed(sequence, { brackets, commas: 'never' }));
}

export function argumentList(source: Source, nodes: readonly Tree.Expr[], end: number): Doc {
  const written = nodes.filter((node) => node.kind !== 'Piped');
  const sequence = sequenceOf(source, written, end, expression);
  const last = written.at(-1);
  const doc = sequence.items.at(-1)?.doc ?? '';
  if (!last || !opens(last, doc)) return enclosed(sequence, ARGUMENTS);
  const isCall = last.kind === 'Call' || last.kind === 'StructCall';
  const isAlone = written.length === 1;
  const isLong = isCall && !isAlone ? mustBreak(doc) : !source.fitsOnOwnLine(doc);
  const hugs = last.kind === 'Lambda' || isLong || (isAlone && !isCall);
  return hugs ? huggingLast(sequence) : enclosed(sequence, ARGUMENTS);
}

/** The text stays as it is written, and a hole is not broken for its width. */
function template(source: Source, { holes, at }: Tree.Template): Doc {
  let start = at.start;
  const text = (): Doc => {
    const end = templateTextEnd(source.text, start);
    const written = source.slice({ start: start + 1, end });
    start = (source.closers.get(end) ?? 0) - 1;
    return join(literalline, written.split('\n'));
  };
  const hole = (node: Tree.Expr): Doc => {
    const before = source.gap(node.at.start);
    const inside = [before.leading, expression(source, node)];
    const { trailing, leading, hasComments } = source.gap(start, true);
    if (!hasComments && !before.hasComments) return unbreakable(inside);
    const dangling = leading.length > 0 ? [softline, leading] : '';
    return unbreakable(group([before.trailing, indent([softline, inside, trailing, dangling]), softline]));
  };
  return ['`', text(), holes.map((node) => ['${', hole(node), '}', text()]), '`'];
}

export function expression(source: Source, node: Tree.Expr): Doc {
  switch (node.kind) {
    case 'Reference':
      return node.name;
    case 'Piped':
      return '';
    case 'Template':
      return template(source, node);
    case 'ListLiteral':
      return collection(source, node.items, node.at, '[]');
    case 'TupleLiteral':
      return collection(source, node.items, node.at, '{}');
    case 'DictLiteral':
      return collection(source, node.entries, node.at, '{}');
    case 'StructLiteral':
      if (isBareStruct(node)) return ['@', path(node.path)];
      return ['@', path(node.path), ' ', collection(source, [...baseOf(source, node), ...node.fields], node.at, '{}')];
    case 'StructCall':
      return ['@', path(node.path), argumentList(source, node.arguments, node.at.end)];
    case 'Call':
    case 'Index':
    case 'Access':
    case 'Try':
      return suffixes(source, node);
    case 'Unary':
      return [node.operator === 'not' ? '!' : '-', expression(source, node.operand)];
    case 'Binary':
      return operations(source, node);
    case 'Is':
      return [expression(source, node.value), ' is ', testPattern(source, node.pattern)];
    case 'Pipeline':
      return pipeline(source, node);
    case 'Group':
      return alone(source, node.value, node.at.end, '()');
    case 'Lambda':
      return lambda(source, node);
    case 'If':
      return conditional(source, node);
    case 'Match':
      return matching(source, node);
    case 'Block':
      return group(block(source, node));
    case 'Return':
      return node.value ? ['return ', expression(source, node.value)] : 'return';
    default:
      return literal(source, node);
  }
}

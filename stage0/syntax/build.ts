/** The grammar's larger actions: they turn flat lists into trees, without recursion. */
import type { Layout } from './layout.js';
import { definesOperator } from './signs.js';
import type * as Tree from './tree.js';

type Prefix = { operator: Tree.UnaryOperator; start: number };
type Suffix = { end: number } & (
  | { kind: 'Call'; arguments: Tree.Expr[] }
  | { kind: 'Index'; index: Tree.Expr }
  | { kind: 'Access'; name: Tree.Name }
  | { kind: 'Try' }
);
type Operand = { prefixes: Prefix[]; primary: Tree.Expr; suffixes: Suffix[] };
type Operation = { operator: Tree.BinaryOperator; operand: Operand } | { pattern: Tree.Pattern; end: number };
type Waiting = Prefix | { operator: Tree.BinaryOperator; left: Tree.Expr };

const KEYWORDS = new Set('link capsule struct enum if else match return true false void'.split(' '));
const TYPE_NAMES = new Set(['Number', 'String', 'Boolean', 'Symbol', 'Enum']);

export const PRECEDENCE: Record<Tree.BinaryOperator | Tree.UnaryOperator, number> = {
  or: 1,
  and: 2,
  equal: 3,
  notEqual: 3,
  less: 4,
  lessOrEqual: 4,
  greater: 4,
  greaterOrEqual: 4,
  add: 5,
  subtract: 5,
  multiply: 6,
  divide: 6,
  remainder: 6,
  negate: 7,
  not: 7,
  power: 8,
};

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

export function isReserved(word: string): boolean {
  return KEYWORDS.has(word) || TYPE_NAMES.has(word);
}

export function isExpression(statement: Tree.Statement | null): boolean {
  return statement !== null && !['Binding', 'Destructuring', 'EnumDeclaration'].includes(statement.kind);
}

export function operand(prefixes: Prefix[], primary: Tree.Expr, suffixes: Suffix[]): Operand {
  return { prefixes, primary, suffixes };
}

function applySuffix(target: Tree.Expr, suffix: Suffix): Tree.Expr {
  const at = { start: target.at.start, end: suffix.end };
  switch (suffix.kind) {
    case 'Call':
      return { kind: 'Call', callee: target, arguments: suffix.arguments, at };
    case 'Index':
      return { kind: 'Index', target, index: suffix.index, at };
    case 'Access':
      return { kind: 'Access', target, name: suffix.name, at };
    case 'Try':
      return { kind: 'Try', value: target, at };
  }
}

/** The shunting-yard step: pops the operators at least as tight as `precedence`, with `last` as their right operand. */
function reduce(waiting: Waiting[], last: Tree.Expr, precedence: number): Tree.Expr {
  let right = last;
  for (let top = waiting.at(-1); top && PRECEDENCE[top.operator] >= precedence; top = waiting.at(-1)) {
    waiting.pop();
    const { end } = right.at;
    right =
      'left' in top
        ? { kind: 'Binary', operator: top.operator, left: top.left, right, at: { start: top.left.at.start, end } }
        : { kind: 'Unary', operator: top.operator, operand: right, at: { start: top.start, end } };
  }
  return right;
}

export function expression(first: Operand, operations: Operation[], steps: Tree.Expr[]): Tree.Expr {
  const waiting: Waiting[] = first.prefixes;
  let last = first.suffixes.reduce(applySuffix, first.primary);
  for (const operation of operations) {
    if ('pattern' in operation) {
      const value = reduce(waiting, last, PRECEDENCE.equal);
      last = { kind: 'Is', value, pattern: operation.pattern, at: { start: value.at.start, end: operation.end } };
      continue;
    }
    const { operator, operand: next } = operation;
    const left = operator === 'power' ? last : reduce(waiting, last, PRECEDENCE[operator]);
    waiting.push({ operator, left }, ...next.prefixes);
    last = next.suffixes.reduce(applySuffix, next.primary);
  }
  const source = reduce(waiting, last, 0);
  if (steps.length === 0) return source;
  return { kind: 'Pipeline', source, steps, at: { start: source.at.start, end: steps[steps.length - 1].at.end } };
}

/** A pipeline's step. `piped` goes first in the first operand's first call. Without a call, that operand is called. */
export function step(piped: Tree.Piped, first: Operand, operations: Operation[]): Tree.Expr {
  const { primary, suffixes } = first;
  const call = primary.kind === 'StructCall' ? primary : suffixes.find((suffix) => suffix.kind === 'Call');
  if (call) {
    call.arguments.unshift(piped);
  } else {
    const last = suffixes.findLastIndex((suffix) => suffix.kind !== 'Try');
    suffixes.splice(last + 1, 0, { kind: 'Call', arguments: [piped], end: suffixes[last]?.end ?? primary.at.end });
  }
  return expression(first, operations, []);
}

export function tuple(items: Tree.Expr[], at: Tree.Span, layout: Layout): Tree.TupleLiteral {
  if (items.length === 1 && items[0].kind === 'Reference') {
    const { name } = items[0];
    const [dict, struct] = [`{ ${name}: ${name} }`, `@Name { ${name} }`];
    const hint = `A dict needs its key, as in \`${dict}\`, and a struct its name, as in \`${struct}\`.`;
    layout.fail(`\`{ ${name} }\` is neither a dict nor a tuple`, at.start, hint);
  }
  if (items.length < 2) layout.fail('a tuple needs two or more items', at.start);
  return { kind: 'TupleLiteral', items, at };
}

export function fieldPatterns(items: (Tree.Pattern | Tree.FieldPattern)[], layout: Layout): Tree.FieldPattern[] {
  return items.map((item) => {
    if (item.kind === 'FieldPattern') return item;
    if (item.kind !== 'NamePattern' || item.name.text === '_') layout.expected('a field', item.at.start);
    return { kind: 'FieldPattern', name: item.name, pattern: item, at: item.at };
  });
}

export function bracedPattern(
  items: (Tree.Pattern | Tree.FieldPattern)[],
  at: Tree.Span,
  layout: Layout,
): Tree.Pattern {
  if (items.length > 1 && items.every((item) => item.kind !== 'FieldPattern')) {
    return { kind: 'TuplePattern', items, at };
  }
  return { kind: 'FieldsPattern', fields: fieldPatterns(items, layout), at };
}

/** `pattern<Type> as name` gives the tree of `pattern as name<Type>`. */
export function annotatedPattern(
  inner: Tree.Pattern,
  annotation: Tree.TypeSyntax,
  name: Tree.Name | null,
  at: Tree.Span,
): Tree.AnnotatedPattern {
  const pattern: Tree.Pattern = name ? { kind: 'AsPattern', pattern: inner, name, at } : inner;
  return { kind: 'AnnotatedPattern', pattern, annotation, at };
}

/** After `is`, a type stands for the pattern `_<Type>`. */
export function typePattern(annotation: Tree.NamedType): Tree.NamePattern {
  const { at } = annotation;
  return { kind: 'NamePattern', name: { text: '_', at: { start: at.start, end: at.start } }, annotation, at };
}

export function character(digits: string, at: number, layout: Layout): string {
  const code = parseInt(digits, 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) layout.fail(`\\u{${digits}} is not a character`, at);
  return String.fromCodePoint(code);
}

/** The links that `link Prefix.{ items }` stands for. An item without `as` goes by the last part of its name. */
export function linkGroup(prefix: string[], items: Tree.Link[], group: Tree.Span, layout: Layout): Tree.Link[] {
  if (items.length === 0) layout.fail('this group links nothing', group.start);
  return items.map((item) => {
    const { text, at } = item.name;
    const last = text.slice(text.lastIndexOf('.') + 1);
    const alias = item.alias ?? { text: last, at: { start: at.end - last.length, end: at.end } };
    return { ...item, name: { text: [...prefix, text].join('.'), at }, alias, group };
  });
}

/** What stands before the `.{` of the group that a link is an item of. */
export function groupPrefix({ name: { text, at } }: Tree.Link): string {
  return text.slice(0, -(at.end - at.start + 1));
}

export function script(items: (Tree.Capsule | Tree.Member | Tree.Statement)[]): Tree.Script {
  const sorted: Tree.Script = { kind: 'Script', links: [], capsules: [], members: [], statements: [] };
  for (const item of items) {
    if (item.kind === 'Link') sorted.links.push(item);
    else if (item.kind === 'Capsule') sorted.capsules.push(item);
    else if ('private' in item && (item.kind !== 'Binding' || definesOperator(item))) sorted.members.push(item);
    else sorted.statements.push(item);
  }
  return sorted;
}

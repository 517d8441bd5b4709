/** Literals, types and patterns. */
import { afterString } from '../../syntax/brackets.js';
import type * as Tree from '../../syntax/tree.js';
import { type Doc, group, join } from './docs.js';
import { ARGUMENTS, BRACED, breakAt, enclosed, sequenceOf } from './sequences.js';
import type { Source } from './source.js';

/** Double quotes stay only where they save an escape. */
export function literal(source: Source, { at }: { at: Tree.Span }): string {
  const written = source.slice(at);
  if (!written.startsWith('"') || written.includes("'")) return written;
  return `'${written.slice(1, -1).replace(/\\[^]/g, (escape) => (escape === '\\"' ? '"' : escape))}'`;
}

export function path(names: readonly Tree.Name[]): string {
  return names.map(({ text }) => text).join('.');
}

/** `@Empty`, written without brackets. */
export function isBareStruct({ path: names, at }: Tree.StructLiteral | Tree.StructPattern): boolean {
  return at.end === names[names.length - 1].at.end;
}

export function typeName(type: Tree.NamedType): string {
  const name = path(type.path);
  return name === 'Enum' ? 'Symbol' : name;
}

function type(source: Source, node: Tree.TypeSyntax): Doc {
  if (node.kind === 'SymbolLiteral') return `:${node.name}`;
  const parts = node.arguments.map((argument) => type(source, argument));
  return parts.length === 0 ? typeName(node) : [typeName(node), '<', join(', ', parts), '>'];
}

/** The type of an alias or an extern. Unlike an annotation, it may break over several lines. */
export function declaredType(source: Source, node: Tree.TypeSyntax): Doc {
  if (node.kind === 'SymbolLiteral' || node.arguments.length === 0) return type(source, node);
  const parts = sequenceOf(source, node.arguments, node.at.end, type);
  return [typeName(node), enclosed(parts, { brackets: '<>', commas: 'always', keepsLines: true, packs: true })];
}

export function annotated(source: Source, name: Tree.Name, annotation: Tree.TypeSyntax | null): Doc {
  return annotation ? [name.text, '<', type(source, annotation), '>'] : name.text;
}

function field(source: Source, node: Tree.FieldPattern): Doc {
  const isShort = node.name.at.start === node.pattern.at.start;
  return [isShort ? '' : `${literal(source, node.name)}: `, pattern(source, node.pattern)];
}

function listItem(source: Source, node: Tree.Pattern | Tree.Name): Doc {
  if ('kind' in node) return pattern(source, node);
  return node.text === '_' ? '...' : `...${node.text}`;
}

/** The tree keeps no brackets round patterns, so they are put where the pattern would be read otherwise. */
function bracketedIf(source: Source, node: Tree.Pattern, kinds: readonly Tree.Pattern['kind'][]): Doc {
  return kinds.includes(node.kind) ? ['(', pattern(source, node), ')'] : pattern(source, node);
}

export function destructured(source: Source, node: Tree.Pattern): Doc {
  return bracketedIf(source, node, ['NamePattern']);
}

function plainOption(source: Source, node: Tree.Pattern): Doc {
  return bracketedIf(source, node, ['EitherPattern', 'AsPattern']);
}

/** After `is`, a name without brackets is a type, and `_<Type>` is written as the type where that reads the same. */
function testOption(source: Source, node: Tree.Pattern): Doc {
  if (node.kind === 'AffixPattern' && /^[A-Z]/.test(source.slice(node.at))) return ['(', pattern(source, node), ')'];
  if (node.kind !== 'NamePattern') return plainOption(source, node);
  const { name, annotation } = node;
  if (!annotation || /^[A-Z]/.test(name.text)) return ['(', pattern(source, node), ')'];
  const isType = annotation.kind === 'NamedType' && (annotation.path.length === 1 || annotation.arguments.length > 0);
  return name.text === '_' && isType ? type(source, annotation) : pattern(source, node);
}

export function testPattern(source: Source, node: Tree.Pattern): Doc {
  const options = (part: Tree.Pattern): Doc =>
    (part.kind === 'EitherPattern' ? either(source, part, testOption) : testOption(source, part));
  return node.kind === 'AsPattern' ? [options(node.pattern), ' as ', node.name.text] : options(node);
}

function either(source: Source, { options }: Tree.EitherPattern, printOption = plainOption): Doc {
  const print = (option: Tree.Pattern): Doc => printOption(source, option);
  const first = print(options[0]);
  const others = options.slice(1).map((option) => [breakAt(source.gap(option.at.start)), '| ', print(option)]);
  return group([first, others]);
}

/** The tree has the strings' values, so their spellings are found in the text. */
function affixes(source: Source, { rest, at }: Tree.AffixPattern): Doc {
  const stringAt = (start: number): string => literal(source, { at: { start, end: afterString(source.text, start) } });
  const prefix = at.start < rest.at.start ? [stringAt(at.start)] : [];
  const suffix = rest.at.end < at.end ? [stringAt(source.nextToken(source.nextToken(rest.at.end) + 1))] : [];
  return [...prefix, rest.text, ...suffix].join(' + ');
}

export function pattern(source: Source, node: Tree.Pattern): Doc {
  const { end } = node.at;
  switch (node.kind) {
    case 'NamePattern':
      return annotated(source, node.name, node.annotation);
    case 'MemberPattern':
      return path(node.path);
    case 'ListPattern': {
      const items = [...node.before, ...(node.rest ? [node.rest] : []), ...node.after];
      return enclosed(sequenceOf(source, items, end, listItem), { brackets: '[]', commas: 'always' });
    }
    case 'FieldsPattern':
      return enclosed(sequenceOf(source, node.fields, end, field), BRACED);
    case 'TuplePattern':
      return enclosed(sequenceOf(source, node.items, end, pattern), BRACED);
    case 'StructPattern':
      if (isBareStruct(node)) return ['@', path(node.path)];
      return ['@', path(node.path), ' ', enclosed(sequenceOf(source, node.fields, end, field), BRACED)];
    case 'StructCallPattern':
      return ['@', path(node.path), enclosed(sequenceOf(source, node.items, end, pattern), ARGUMENTS)];
    case 'EitherPattern':
      return either(source, node);
    case 'AsPattern':
      return [bracketedIf(source, node.pattern, ['AsPattern']), ' as ', node.name.text];
    case 'AffixPattern':
      return affixes(source, node);
    case 'AnnotatedPattern': {
      const whole = bracketedIf(source, node.pattern, ['NamePattern', 'EitherPattern']);
      return [whole, '<', type(source, node.annotation), '>'];
    }
    default:
      return literal(source, node);
  }
}

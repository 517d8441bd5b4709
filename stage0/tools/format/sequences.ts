/** Items between brackets: on one line if they fit, else one below the other. */
import type { Span } from '../../syntax/index.js';
import { breakParent, type Doc, fill, group, hardline, hug, ifBreak, inside, line, mustBreak } from './docs.js';
import { softline, unbreakable } from './docs.js';
import type { Gap, Source } from './source.js';

export interface Style {
  readonly brackets: '()' | '[]' | '{}' | '<>';
  /** `inline` writes commas only while the items share a line, as for arms and fields. */
  readonly commas: 'always' | 'inline' | 'never';
  /** Stays broken if its first item starts a line, and keeps its empty lines. */
  readonly keepsLines?: boolean;
  /** Items that share a line go on sharing it. */
  readonly keepsRows?: boolean;
  /** As many items go on a line as fit. */
  readonly packs?: boolean;
}

export const ARGUMENTS: Style = { brackets: '()', commas: 'always' };
export const BRACED: Style = { brackets: '{}', commas: 'always', keepsLines: true };
export const CASES: Style = { brackets: '{}', commas: 'inline', keepsLines: true };
export const STATEMENTS: Style = { brackets: '{}', commas: 'never', keepsLines: true };

/** Brackets up to this width never break. */
const SHORT = 20;

interface Item {
  readonly before: Gap;
  readonly doc: Doc;
  readonly startsLine: boolean;
  /** A line break alone would not part it from the item before. */
  readonly needsSeparator: boolean;
}

export interface Sequence {
  readonly items: readonly Item[];
  readonly end: Gap;
}

/** After `@Empty`, a `{` or `(` is read as its fields, even on the next line. `->` is printed as `() ->`. */
function continuesStruct({ text }: Source, previous: Span | undefined, next: Span): boolean {
  if (!previous || !/^(?:[{(]|->)/.test(text.slice(next.start, next.start + 2))) return false;
  let start = previous.end;
  while (/[\w.]/.test(text.charAt(start - 1))) start--;
  return text[start - 1] === '@';
}

/** Prints the nodes, and takes the comments between them and up to `end`. */
export function sequenceOf<T extends { at: Span }>(
  source: Source,
  nodes: readonly T[],
  end: number,
  print: (source: Source, node: T) => Doc,
): Sequence {
  const items = nodes.map((node, i) => {
    const { start } = node.at;
    const needsSeparator = continuesStruct(source, nodes[i - 1]?.at, node.at);
    const startsLine = source.startsLine(start);
    return { before: source.gap(start), doc: print(source, node), startsLine, needsSeparator };
  });
  return { items, end: source.gap(end, true) };
}

/** `sequenceOf` for statements, members and arms, which also tracks their depth for `Source.fitsOnOwnLine`. */
export const linesOf: typeof sequenceOf = (source, nodes, end, print) => {
  source.depth++;
  const sequence = sequenceOf(source, nodes, end, print);
  source.depth--;
  return sequence;
};

function rowsOf({ items, end }: Sequence, style: Style, isKept: boolean): Doc[] {
  const comma = { always: ',', inline: ifBreak('', ','), never: '' }[style.commas];
  const separator = style.commas === 'never' ? ';' : ',';
  const lastComma = style.commas === 'always' ? ifBreak(',') : '';
  const rows: Doc[] = [];
  let row: Doc[] = [];
  items.forEach(({ before, doc }, i) => {
    const next = items.at(i + 1);
    const after = next?.needsSeparator ? separator : comma;
    row.push([before.leading, doc, (next?.before ?? end).trailing, next ? after : '']);
    const isFree = next && !next.before.hasComments && !(isKept && next.startsLine);
    if (isFree && (style.packs || (style.keepsRows && isKept))) return void row.push(line);
    rows.push(row.length === 1 ? row : style.packs ? fill(row) : rowOf(row));
    rows.push(next ? [line, style.keepsLines && next.before.isSpaced ? hardline : ''] : lastComma);
    row = [];
  });
  return rows;
}

/** Groups the items that share a line. Comments before and after stay outside the group, so they do not break it. */
function rowOf(row: Doc[]): Doc {
  const [leading, doc, ...after] = row.pop() as Doc[];
  const [first, ...between] = row as Doc[][];
  return [first[0], group([first.slice(1), between, leading, doc]), after];
}

/** The items in their brackets. It makes no group, so it breaks when the caller's group does. */
export function bracketed(sequence: Sequence, style: Style): Doc {
  const { items, end } = sequence;
  const [open, close] = style.brackets;
  const [first] = items;
  const edge = style.brackets === '{}' ? line : softline;
  if (!first && !end.hasComments) return style.brackets;
  const isKept = style.keepsLines === true && first?.startsLine === true;
  const isBroken = isKept || (style.commas === 'never' && items.length > 1);
  const dangling = end.leading.length > 0 ? [hardline, first && end.isSpaced ? hardline : '', end.leading] : '';
  const body = [(first?.before ?? end).trailing, first ? [edge, rowsOf(sequence, style, isKept)] : '', dangling];
  return [open, inside(body), edge, close, isBroken ? breakParent : ''];
}

export function enclosed(sequence: Sequence, style: Style): Doc {
  return unbreakable(group(bracketed(sequence, style)), SHORT);
}

/** Keeps the arguments on one line and lets only the last break, as in `f(a, x -> {` … `})`. */
export function huggingLast(sequence: Sequence): Doc {
  const { items, end } = sequence;
  const others = items.slice(0, -1).map(({ doc }) => [doc, ',', line]);
  const hasComments = end.hasComments || items.some(({ before }) => before.hasComments);
  if (hasComments || mustBreak(others)) return enclosed(sequence, ARGUMENTS);
  return group(['(', hug([softline, others], items[items.length - 1].doc, [',', softline]), ')']);
}

/** A line break, if the group needs one, with the comments that stand there. */
export function breakAt({ trailing, leading }: Gap): Doc {
  return [trailing, line, leading];
}

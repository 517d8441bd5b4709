/** Prettier's document builders, and a few measures and layouts on top of them. */
import { builders, printer } from 'prettier/doc';

export type Doc = builders.Doc;
export const { breakParent, fill, group, hardline, ifBreak, indent, indentIfBreak, join } = builders;
export const { line, lineSuffix, literalline, softline } = builders;

export const WIDTH = 120;
export const INDENT = 2;

const widths = new WeakMap<builders.Group, number>();
const openings = new WeakMap<builders.Group, number | undefined>();

export function render(doc: Doc, printWidth: number = WIDTH): string {
  return printer.printDocToString(doc, { printWidth, tabWidth: INDENT, useTabs: false }).formatted;
}

/** The width on one line, or Infinity if it cannot stand on one. Each group is measured once. */
export function widthOf(doc: Doc): number {
  if (typeof doc === 'string') return doc.length;
  if (Array.isArray(doc)) return doc.reduce((sum: number, part) => sum + widthOf(part), 0);
  switch (doc.type) {
    case 'group':
      if (!widths.has(doc)) widths.set(doc, doc.break ? Infinity : widthOf(doc.contents));
      return widths.get(doc)!;
    case 'line':
      return doc.hard ? Infinity : doc.soft ? 0 : 1;
    case 'break-parent':
      return Infinity;
    case 'if-break':
      return widthOf(doc.flatContents);
    case 'fill':
      return widthOf(doc.parts);
    case 'label':
      return doc.label === 'room' ? 0 : widthOf(doc.contents);
    case 'indent':
    case 'indent-if-break':
      return widthOf((doc as builders.Indent).contents);
    default:
      return 0;
  }
}

export function mustBreak(doc: Doc): boolean {
  return widthOf(doc) === Infinity;
}

/** Flattens a document to one line that cannot break, if it is at most `mostWidth` wide. */
export function unbreakable(doc: Doc, mostWidth: number = Number.MAX_VALUE): Doc {
  return widthOf(doc) <= mostWidth ? render(group(doc), Infinity) : doc;
}

/** Indents and labels the part of a construct that moves to later lines when it breaks, such as a list's items. */
export function inside(doc: Doc): Doc {
  return builders.label('inside', indent(doc));
}

/** The width of a construct's opening, which stays on its first line: all that precedes its last outermost `inside`. */
export function openingOf(doc: Doc): number | undefined {
  if (typeof doc === 'string') return undefined;
  if (Array.isArray(doc)) {
    for (let i = doc.length - 1; i >= 0; i--) {
      const opening = openingOf(doc[i]);
      if (opening !== undefined) return widthOf(doc.slice(0, i)) + opening;
    }
    return undefined;
  }
  if (doc.type === 'label') return 0;
  if (doc.type === 'indent-if-break') return openingOf((doc as unknown as builders.Indent).contents);
  if (doc.type !== 'group') return undefined;
  if (!openings.has(doc)) openings.set(doc, openingOf(doc.contents));
  return openings.get(doc);
}

/**
 * Keeps `head` on one line if the opening of `tail` fits after it, and lets `tail` break by itself. Otherwise `head`
 * breaks, `tail` is indented and `ending` follows. No layout is tried twice, so nesting costs nothing more.
 */
export function hug(head: Doc, tail: Doc, ending: Doc = ''): Doc {
  const groupId = Symbol();
  // Prettier measures a group only up to the next possible break. To have it count the opening of `tail` too, the group
  // starts with that many spaces, which are trimmed again when printed.
  const needed = Math.min(WIDTH, widthOf(head) + (openingOf(tail) ?? 0));
  const room = ifBreak('', builders.label('room', [' '.repeat(needed), builders.trim]));
  const opened = group([room, indent(head)], { id: groupId });
  return [opened, indentIfBreak(tail, { groupId }), ifBreak(ending, '', { groupId })];
}

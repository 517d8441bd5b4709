import type * as Tree from './tree.js';

/** What a line says, if it is a doc comment. */
export const docTextOf = (line: string): string | undefined => /^\s*\/\/\/ ?([^]*)$/.exec(line)?.[1].trimEnd();

/** The `///` lines directly above something that starts its own line. */
export function docAbove(text: string, { at }: { at: Tree.Span }): string[] {
  const doc: string[] = [];
  let start = text.lastIndexOf('\n', at.start) + 1;
  if (!/^\s*(priv\s+)?$/.test(text.slice(start, at.start))) return doc;
  while (start > 1) {
    const end = start - 1;
    start = text.lastIndexOf('\n', end - 1) + 1;
    const comment = docTextOf(text.slice(start, end));
    if (comment === undefined) break;
    doc.unshift(comment);
  }
  return doc;
}

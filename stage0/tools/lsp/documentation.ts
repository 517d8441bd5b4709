/** Doc comments and declarations, as an editor shows them. */
import type * as Lsp from 'vscode-languageserver';
import { docTextOf } from '../../syntax/doc-comments.js';

/** What may precede a declared name on its line. Only then does a doc comment above the line belong to that name. */
const DECLARATION_START = /^\s*(priv\s+)?((opaque\s+)?(struct|enum|type|trait|operator|extern|capsule)\s+|:)?$/;

export function commentAbove(lines: readonly string[], { line, character }: Lsp.Position): string {
  if (!DECLARATION_START.test(lines[line].slice(0, character))) return '';
  let first = line;
  while (first > 0 && docTextOf(lines[first - 1]) !== undefined) first--;
  return lines.slice(first, line).map(docTextOf).join('\n');
}

/** The fence is longer than any run of backticks in the code. */
export function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}theta\n${code}\n${fence}`;
}

export const markdown = (value: string): Lsp.MarkupContent => ({ kind: 'markdown', value });

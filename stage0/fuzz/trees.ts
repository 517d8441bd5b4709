/** Compares the two parsers. */
import { isDeepStrictEqual } from 'node:util';
import { perform } from '../host/driver/compiler.js';
import type { Stage1 } from '../host/driver/stage1.js';
import type { Workspace } from '../host/sources/workspace.js';
import { parseModule, parseStatements, SourceError } from '../syntax/index.js';

/** stage0 counts UTF-16 units, and stage1 code points. */
function withCodePointOffsets(tree: unknown, text: string): unknown {
  const wide = [...text.matchAll(/[\u{10000}-\u{10FFFF}]/gu)].map(({ index }) => index);
  const converted = (offset: number): number => offset - wide.filter((index) => index < offset).length;
  const copy = (value: unknown, key?: string): unknown => {
    if (typeof value === 'number' && (key === 'start' || key === 'end')) return converted(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => copy(item));
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copy(field, name)]));
  };
  return wide.length === 0 ? tree : copy(tree);
}

/** In the form that stage1 dumps; null for a text with errors. */
export function stage0Tree(text: string, start: 'module' | 'script'): unknown {
  try {
    return withCodePointOffsets(start === 'module' ? parseModule(text) : parseStatements(text), text);
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
}

/** Says how the parsers disagree about the entry file, if they do. */
export function disagreementOfParsers(stage1: Stage1, workspace: Workspace): string | undefined {
  const own = stage0Tree(workspace.text(workspace.program.file), 'module');
  const { ok, text, diagnostics } = perform(stage1, 'tree', workspace);
  const [first] = diagnostics;
  if (first?.message.startsWith('the compiler failed')) return first.message;
  if (!ok) return own === null ? undefined : `only stage1 rejects it: ${first.message}`;
  if (own === null) return 'only stage0 rejects it';
  return isDeepStrictEqual(own, JSON.parse(text)) ? undefined : 'the two trees differ';
}

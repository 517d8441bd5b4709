/** The host's part in a source map: Binaryen writes the mappings, from places that stage1 gives as offsets. */
import type { Workspace } from '../sources/workspace.js';

/** As source maps count: the line from 1, and the column from 0 in UTF-16 units. */
export type Locator = (file: string, offset: number) => { line: number; column: number };

export function locatorFor(workspace: Workspace): Locator {
  return (file, offset) => {
    const { line, column, lineText } = workspace.place(file, offset, offset);
    return { line, column: [...lineText].slice(0, column - 1).join('').length };
  };
}

/** The map carries the files' texts, so that a debugger needs nothing else. */
export function sourceMapText(files: readonly string[], mappings: string, workspace: Workspace): string {
  const sourcesContent = files.map((file) => workspace.text(file));
  return JSON.stringify({ version: 3, sources: files, sourcesContent, names: [], mappings });
}

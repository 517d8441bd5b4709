/** Asks the language server's part of stage1 one question: what can stand at the cursor. */
import { perform } from '../../host/driver/compiler.js';
import type { Stage1 } from '../../host/driver/stage1.js';
import type { HostFunctions, Workspace } from '../../host/core.js';
import { lacksName, PLACEHOLDER } from '../../syntax/placeholder.js';
import { type Choice, type Completion, PROGRAM_FILE } from '../protocol.js';

export function withPlaceholder(source: string, offset: number): string {
  const [before, after] = [source.slice(0, offset), source.slice(offset)];
  return lacksName(before, after) ? before + PLACEHOLDER + after : source;
}

/** `before` is the text up to the cursor. */
export function complete(stage1: Stage1, workspace: Workspace, before: string): Completion {
  const characters = [...before];
  const verbs = ['complete', ''];
  const choices: Choice[] = [];
  let from = before.length;
  const editor: HostFunctions[string] = {
    next: () => verbs.shift(),
    path: () => PROGRAM_FILE,
    offset: () => characters.length,
    version: () => 0,
    isInProject: () => false,
    workspaceFolders: () => [],
    filesHolding: () => [],
    place: (_file: string, start: number) => void (from = characters.slice(0, start).join('').length),
    describe: (kind: string, name: string, shown: string) => void choices.push({ kind, name, shown }),
  };
  // The other externs belong to other questions, or to programs of several files.
  const externs = new Proxy(editor, { get: (known, name: string) => known[name] ?? ((): void => {}) });
  perform(stage1, 'serve', workspace, {}, { 'Query.Editor': externs });
  return { from, choices };
}

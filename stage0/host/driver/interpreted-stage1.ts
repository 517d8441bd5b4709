/**
 * Runs stage1's source in the interpreter. A file of its own, so that using the compiled
 * stage1 does not load the interpreter.
 */
import type { Files } from '../sources/files.js';
import { loadIntoInterpreter } from '../engines/interpret.js';
import { type Stage1, supervised } from './stage1.js';
import { type Stage1Entry, stage1Program } from './stage1-source.js';
import type { Ending, Io, World } from '../types.js';
import { Workspace } from '../sources/workspace.js';

/** What it prints goes to `log`, for those who work on the compiler. */
export function interpretedStage1(home: Files, log?: Io): Stage1 {
  const loaded: Partial<Record<Stage1Entry, (world: World) => Ending>> = {};
  return supervised((entry, world) => {
    loaded[entry] ??= loadIntoInterpreter(new Workspace(stage1Program(entry), home, home));
    return loaded[entry](world);
  }, log);
}

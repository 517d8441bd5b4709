/** Checks a program in the command's own thread, as a worker takes longer to start than most checks do. */
import { verdict } from '../host/diagnostics.js';
import { perform } from '../host/driver/compiler.js';
import { inspect, wantsInterpretedStage1 } from '../host/api/compile.js';
import { STAGE1_PATH } from '../host/node/home.js';
import type { Source } from '../host/workers/job-types.js';
import { home } from '../host/sources/node/open-workspace.js';
import { loadMachineCode } from '../host/engines/node/machine-code.js';
import { loadingStage1 } from '../host/engines/node/tuning.js';
import { compiledStage1, type Stage1 } from '../host/driver/stage1.js';
import type { CheckResult } from '../host/types.js';
import type { Workspace } from '../host/sources/workspace.js';
import { write } from './terminal.js';

interface Checked extends CheckResult {
  /** The files whose errors and warnings are all among the diagnostics. */
  readonly ownFiles: readonly string[];
}

let installed: Stage1 | undefined;

function load(): Stage1 | undefined {
  const bytes = wantsInterpretedStage1() ? null : home.read(STAGE1_PATH);
  return bytes ? compiledStage1(bytes, loadingStage1, loadMachineCode) : undefined;
}

/**
 * The program as a job for a worker. It carries the entry file's text, since that may be a
 * pipe, which cannot be read again.
 */
export function sourceIn(workspace: Workspace): Source {
  return { ...workspace.program, entryText: workspace.text(workspace.program.file) };
}

/** A program that is too deep for this thread's stack goes to a worker after all, as does an interpreted stage1. */
export async function checkInThisThread(workspace: Workspace): Promise<Checked> {
  let needsWorker = false;
  const run: Stage1['run'] = (entry, host) => {
    installed ??= load();
    needsWorker = !installed || installed.run(entry, host) !== undefined;
    return undefined;
  };
  const here = perform({ run }, 'check', workspace);
  const { diagnostics, text } = needsWorker ? await inspect('check', sourceIn(workspace), { onOutput: write }) : here;
  return { ...verdict(diagnostics), ownFiles: text === '' ? [] : text.split('\n') };
}

import { accessSync, constants } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { fileError } from '../../host/diagnostics.js';
import { writeAtomically } from '../../host/node/atomic-write.js';
import { reasonOf } from '../../host/sources/node/disk-files.js';
import { type Diagnostic, Status } from '../../host/types.js';
import { readSource, sourcesAt } from '../../tools/sources.js';
import { ToolThread } from '../../tools/thread.js';
import { type Command, WrongCall } from '../command.js';
import { pathsOf } from '../project.js';
import { showDiagnostics, stdin, write } from '../terminal.js';

const STANDARD_INPUT = '-';

function save(file: string, bytes: Uint8Array): Diagnostic | undefined {
  try {
    // An atomic write renames, which would replace even a read-only file.
    accessSync(file, constants.W_OK);
    writeAtomically(file, bytes);
    return undefined;
  } catch (error) {
    return fileError(file, `cannot write this file: ${reasonOf(error)}`);
  }
}

/** Gives `false` after an error, or if `--check` finds that the file would change. */
async function format(thread: ToolThread, path: string, onlyChecks: boolean): Promise<boolean> {
  const isPiped = path === STANDARD_INPUT;
  const file = isPiped ? '<stdin>' : path;
  const original = isPiped ? await buffer(stdin) : readSource(file);
  const refuse = (error: Diagnostic): false => (showDiagnostics([error]), false);
  if (!(original instanceof Uint8Array)) return refuse(original);
  const result = await thread.ask('formatFile', { file, bytes: original });
  if ('error' in result) return refuse(result.error);
  if (isPiped && !onlyChecks) write('stdout', result.bytes);
  else if (Buffer.compare(original, result.bytes) !== 0) {
    const error = onlyChecks ? undefined : save(file, result.bytes);
    if (error) return refuse(error);
    write('stdout', `${file}\n`);
    return !onlyChecks;
  }
  return true;
}

export const command: Command = {
  usage: 'fmt [--check] [PATH...]',
  description: 'Rewrites .th files in the one style, and lists those that change. Takes the project by default.',
  options: [{ name: '--check', help: 'Write nothing; list the files that would change, and exit with 1 if any would' }],
  examples: [
    ['fmt', 'Format the project, or without one this folder'],
    ['fmt --check src', 'Fail if anything in src is not formatted'],
    ['fmt - < Main.th', 'Format standard input to standard output'],
  ],
  async run(call) {
    const { operands } = call;
    if (operands.includes(STANDARD_INPUT) && operands.length > 1) throw new WrongCall('`-` must be the only path');
    const paths = operands[0] === STANDARD_INPUT ? operands : sourcesAt(pathsOf(call));
    const thread = new ToolThread();
    let isWell = true;
    for (const path of paths) if (!(await format(thread, path, call.has('--check')))) isWell = false;
    return isWell ? Status.ok : Status.rejected;
  },
};

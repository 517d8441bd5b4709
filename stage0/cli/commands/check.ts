import { verdict } from '../../host/diagnostics.js';
import { findProject } from '../../host/projects/project.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import { type Diagnostic, Status } from '../../host/types.js';
import { checkFolder, checkProject } from '../check-folder.js';
import { checkInThisThread } from '../checking.js';
import type { Call, Command } from '../command.js';
import { ENTRY, PATH, programOf, WATCH } from '../program.js';
import { missingOperand, watchedOf } from '../project.js';
import { showDiagnostics, write } from '../terminal.js';

const WANTED = 'the file to check';

async function diagnosticsOf(call: Call): Promise<readonly Diagnostic[]> {
  const disk = diskFiles('.');
  if (call.operands.length === 0) {
    const project = findProject(disk, '.');
    if (!project) throw missingOperand(WANTED);
    return checkProject(project, programOf(project.main, call));
  }
  const found: (readonly Diagnostic[])[] = [];
  for (const path of call.operands) {
    const program = programOf(path, call);
    if (disk.kind(path) === 'folder') found.push(await checkFolder(path, program));
    else found.push((await checkInThisThread(workspaceOf(program))).diagnostics);
  }
  return found.flat();
}

export const command: Command = {
  usage: 'check [OPTIONS] [PATH...]',
  description: 'Reports the errors and warnings of the project, or of these files and folders and all that they link.',
  options: [
    { name: '--json', help: 'Print { ok, diagnostics } as JSON on standard output' },
    { name: '--deny-warnings', help: 'Fail if there is a warning, too' },
    ENTRY,
    PATH,
    WATCH,
  ],
  examples: [
    ['check', "Check all of the project's files"],
    ['check Main.th', 'Check a program'],
    ['check --json src', 'Check a folder, for a tool to read'],
    ['check --deny-warnings Main.th', 'Exit with 1 on any warning, as in CI'],
  ],
  watched: (call) => watchedOf(call.operands, WANTED),
  async run(call) {
    // Files that link one another would each bring up the same diagnostic.
    const distinct = new Map<string, Diagnostic>();
    for (const diagnostic of await diagnosticsOf(call)) distinct.set(JSON.stringify(diagnostic), diagnostic);
    const found = verdict([...distinct.values()]);
    const result = { ...found, ok: call.has('--deny-warnings') ? distinct.size === 0 : found.ok };
    if (call.has('--json')) write('stdout', `${JSON.stringify(result, undefined, 2)}\n`);
    else showDiagnostics(result.diagnostics);
    return result.ok ? Status.ok : Status.rejected;
  },
};

import { verdict } from '../../host/diagnostics.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import { type Diagnostic, Status } from '../../host/types.js';
import { checkInThisThread } from '../checking.js';
import type { Command } from '../command.js';
import { ENTRY, PATH, programOf, WATCH } from '../program.js';
import { showDiagnostics, write } from '../terminal.js';

export const command: Command = {
  usage: 'check [OPTIONS] FILE...',
  description: 'Reports the errors and warnings of each file and all that it links, or prints nothing.',
  options: [
    { name: '--json', help: 'Print { ok, diagnostics } as JSON on standard output' },
    { name: '--deny-warnings', help: 'Fail if there is a warning, too' },
    ENTRY,
    PATH,
    WATCH,
  ],
  examples: [
    ['check Main.th', 'Check a program'],
    ['check --json src/*.th', 'Check several files, for a tool to read'],
    ['check --deny-warnings Main.th', 'Exit with 1 on any warning, as in CI'],
  ],
  watched: (call) => [call.firstOperand('the file to check'), ...call.operands],
  async run(call) {
    call.firstOperand('the file to check');
    // Files that link one another would each bring up the same diagnostic.
    const distinct = new Map<string, Diagnostic>();
    for (const file of call.operands) {
      const { diagnostics } = await checkInThisThread(workspaceOf(programOf(file, call)));
      for (const diagnostic of diagnostics) distinct.set(JSON.stringify(diagnostic), diagnostic);
    }
    const found = verdict([...distinct.values()]);
    const result = { ...found, ok: call.has('--deny-warnings') ? distinct.size === 0 : found.ok };
    if (call.has('--json')) write('stdout', `${JSON.stringify(result, undefined, 2)}\n`);
    else showDiagnostics(result.diagnostics);
    return result.ok ? Status.ok : Status.rejected;
  },
};

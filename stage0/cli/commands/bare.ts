/** `theta` without a command: the original compiler's command line. */
import { dump } from '../../host/api/compile.js';
import { Status } from '../../host/types.js';
import type { Command } from '../command.js';
import { OUTPUT } from '../program.js';
import { showDiagnostics, write } from '../terminal.js';
import { version } from '../version.js';
import { build } from './build.js';

const DUMPS = [['--emitTokens', 'tokens'], ['--emitAST', 'tree']] as const;

export const command: Command = {
  usage: 'COMMAND [OPTIONS] …\n       theta [OPTIONS] FILE        (builds FILE.wasm)',
  description: 'Theta: a statically typed, functional language that runs at once and compiles to WebAssembly.',
  options: [
    OUTPUT,
    { name: '--emitTokens', help: "Also print the file's tokens as JSON" },
    { name: '--emitAST', help: 'Also print its syntax tree as JSON' },
    { name: '--emitWAT', help: 'Also print the module as text' },
    { name: '--version', alias: '-v', help: 'Print the version' },
  ],
  examples: [
    ['run hello.th', 'Check a program and interpret it'],
    ['build hello.th', 'Compile it to hello.wasm'],
    ['run hello.wasm', 'Run what was built'],
    ["eval '[1, 2, 3] => List.sum()'", 'Print 6'],
  ],
  async run(call) {
    if (call.has('--version')) {
      write('stdout', `theta ${version()}\n`);
      return Status.ok;
    }
    for (const [, what] of DUMPS.filter(([option]) => call.has(option))) {
      const { ok, diagnostics, text } = await dump(what, call.firstOperand('the file to build'));
      write('stdout', text);
      if (ok) continue;
      showDiagnostics(diagnostics);
      return Status.rejected;
    }
    return build(call, call.has('--emitWAT'));
  },
};

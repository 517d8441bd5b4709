import { dirname } from 'node:path';
import { writeAtomically } from '../../host/node/atomic-write.js';
import { compile } from '../../host/node/compile.js';
import { diskFiles, reasonOf } from '../../host/node/disk.js';
import { Status } from '../../host/types.js';
import { type Call, type Command, WrongCall } from '../command.js';
import { BUILD_SETTINGS, buildSettingsOf, ENTRY, OUTPUT, PATH, programOf } from '../program.js';
import { showDiagnostics, Trouble, write } from '../terminal.js';

function outputFor(file: string, call: Call): string {
  const output = call.value(OUTPUT.name) ?? `${file.replace(/\.th$/i, '')}.wasm`;
  const files = diskFiles('.');
  if (files.identity(output) === files.identity(file) || /\.th$/i.test(output)) {
    throw new WrongCall(`the output ${output} would replace a source file`, 'Give it a name that ends in .wasm.');
  }
  return output;
}

function save(output: string, wasm: Uint8Array): void {
  try {
    writeAtomically(output, wasm);
  } catch (error) {
    const folder = dirname(output);
    const reason = diskFiles('.').kind(folder) ? reasonOf(error) : `there is no folder ${folder}`;
    throw new Trouble(`cannot write ${output}: ${reason}`);
  }
}

/** With `printsWat`, the module also goes to standard output as text. */
export async function build(call: Call, printsWat: boolean): Promise<number> {
  const file = call.firstOperand('the file to build');
  call.allowOperands(1, 'Name only the entry file. The files that it links are found from there.');
  const output = outputFor(file, call);
  const options = { ...buildSettingsOf(call), wat: printsWat, onOutput: write };
  const { diagnostics, wasm, wat } = await compile(programOf(file, call), options);
  showDiagnostics(diagnostics);
  if (!wasm) return Status.rejected;
  save(output, wasm);
  if (wat) write('stdout', wat);
  return Status.ok;
}

export const command: Command = {
  usage: 'build [OPTIONS] FILE',
  description: 'Compiles a program to a WASI command, or to a library if it has no `main`.',
  options: [OUTPUT, ...BUILD_SETTINGS, ENTRY, PATH],
  examples: [
    ['build hello.th', 'Write hello.wasm'],
    ['build -O3 Main.th -o app.wasm', 'Optimise hardest and write app.wasm'],
  ],
  run: (call) => build(call, false),
};

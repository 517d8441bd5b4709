import { mkdirSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { writeAtomically } from '../../host/node/atomic-write.js';
import { compile } from '../../host/api/compile.js';
import { codeOf, diskFiles, reasonOf } from '../../host/sources/node/disk-files.js';
import { Status } from '../../host/types.js';
import { type Call, type Command, type OptionSpec, WrongCall } from '../command.js';
import { BUILD_SETTINGS, buildSettingsOf, ENTRY, OUTPUT, PATH, programOf } from '../program.js';
import { showDiagnostics, Trouble, write } from '../terminal.js';

const BINDINGS: OptionSpec = { name: '--bindings', help: 'Also write OUT.mjs, which loads it, and OUT.d.mts' };

function outputFor(file: string, call: Call): string {
  const output = call.value(OUTPUT.name) ?? `${file.replace(/\.th$/i, '')}.wasm`;
  const files = diskFiles('.');
  if (files.identity(output) === files.identity(file) || /\.th$/i.test(output)) {
    throw new WrongCall(`the output ${output} would replace a source file`, 'Give it a name that ends in .wasm.');
  }
  if (output.endsWith('/') || output.endsWith(sep)) {
    throw new WrongCall(`the output ${output} names a folder`, `Name the file too, as in ${output}app.wasm.`);
  }
  if (call.has(BINDINGS.name) && !/.\.wasm$/i.test(basename(output))) {
    throw new WrongCall(`with \`${BINDINGS.name}\`, the output must end in .wasm`, 'The bindings are named after it.');
  }
  return output;
}

function save(output: string, content: Uint8Array | string): void {
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeAtomically(output, content);
  } catch (error) {
    const reason = codeOf(error) === 'EEXIST' ? `${dirname(output)} is not a folder` : reasonOf(error);
    throw new Trouble(`cannot write ${output}: ${reason}`);
  }
}

/** With `printsWat`, the module also goes to standard output as text. */
export async function build(call: Call, printsWat: boolean): Promise<number> {
  const file = call.firstOperand('the file to build');
  call.allowOperands(1, 'Name only the entry file. The files that it links are found from there.');
  const output = outputFor(file, call);
  const wanted = call.has(BINDINGS.name) ? { wasmName: basename(output) } : undefined;
  const options = { ...buildSettingsOf(call), wat: printsWat, bindings: wanted, onOutput: write };
  const { diagnostics, wasm, wat, bindings } = await compile(programOf(file, call), options);
  showDiagnostics(diagnostics);
  if (!wasm) return Status.rejected;
  save(output, wasm);
  if (bindings) {
    save(output.replace(/wasm$/i, 'mjs'), bindings.js);
    save(output.replace(/wasm$/i, 'd.mts'), bindings.declarations);
  }
  if (wat) write('stdout', wat);
  return Status.ok;
}

export const command: Command = {
  usage: 'build [OPTIONS] FILE',
  description: 'Compiles a program to a WASI command, or to a library if it has no `main`.',
  options: [OUTPUT, BINDINGS, ...BUILD_SETTINGS, ENTRY, PATH],
  examples: [
    ['build hello.th', 'Write hello.wasm'],
    ['build -O3 Main.th -o app.wasm', 'Optimise hardest and write app.wasm'],
    ['build Lib.th -o lib.wasm --bindings', 'Write a library for JavaScript: lib.wasm, lib.mjs and lib.d.mts'],
  ],
  run: (call) => build(call, false),
};

import { basename, sep } from 'node:path';
import { compile } from '../../host/api/compile.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { LAST_PASS, OPTIONAL_PASSES, type OptionalPass, type Pass, PASSES } from '../../host/passes.js';
import { type BuildSettings, Status } from '../../host/types.js';
import { type Call, type Command, type OptionSpec, WrongCall } from '../command.js';
import { BUILD_SETTINGS, buildSettingsOf, ENTRY, OUTPUT, PATH, programOf } from '../program.js';
import { entryOf } from '../project.js';
import { save } from '../save.js';
import { saveSourceMap } from '../source-map.js';
import { showDiagnostics, write } from '../terminal.js';

const BINDINGS: OptionSpec = { name: '--bindings', help: 'Also write OUT.mjs, which loads it, and OUT.d.mts' };
const SOURCE_MAP: OptionSpec = { name: '--source-map', help: 'Also write OUT.map, for debuggers' };
const EMIT_IR: OptionSpec = {
  name: '--emit-ir',
  value: 'PASS',
  implied: LAST_PASS,
  choices: PASSES,
  help: "Also print the compiler's IR after this pass, or after the last",
};
const DISABLE_PASS: OptionSpec = {
  name: '--disable-pass',
  value: 'PASS',
  choices: OPTIONAL_PASSES,
  help: 'Leave out this optimisation; repeatable',
};
const VERIFY_IR: OptionSpec = { name: '--verify-ir', help: "Check the compiler's IR after every pass" };

function inspectionOf(call: Call): BuildSettings {
  return {
    irAfter: call.value(EMIT_IR.name) as Pass | undefined,
    disabledPasses: call.values(DISABLE_PASS.name) as OptionalPass[],
    verifyIr: call.has(VERIFY_IR.name),
  };
}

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

/** With `printsWat`, the module also goes to standard output as text. */
export async function build(call: Call, printsWat: boolean): Promise<number> {
  const { file, rest } = entryOf(call, 'the file to build');
  const detached = call.has(EMIT_IR.name) && call.operands.length > 1 &&
    PASSES.find((pass) => call.operands.includes(pass));
  if (detached) throw new WrongCall(`unexpected argument \`${detached}\``, `Write \`${EMIT_IR.name}=${detached}\`.`);
  const named = call.operands.length - rest.length;
  call.allowOperands(named, 'Name only the entry file. The files that it links are found from there.');
  const output = outputFor(file, call);
  const wanted = call.has(BINDINGS.name) ? { wasmName: basename(output) } : undefined;
  const settings = { ...buildSettingsOf(call), ...inspectionOf(call) };
  const map = call.has(SOURCE_MAP.name) ? { url: encodeURIComponent(`${basename(output)}.map`) } : undefined;
  const options = { ...settings, wat: printsWat, bindings: wanted, sourceMap: map, onOutput: write };
  const { diagnostics, wasm, wat, ir, bindings, sourceMap } = await compile(programOf(file, call), options);
  showDiagnostics(diagnostics);
  if (!wasm) return Status.rejected;
  save(output, wasm);
  if (sourceMap) saveSourceMap(`${output}.map`, sourceMap);
  if (bindings) {
    save(output.replace(/wasm$/i, 'mjs'), bindings.js);
    save(output.replace(/wasm$/i, 'd.mts'), bindings.declarations);
  }
  if (ir) write('stdout', ir);
  if (wat) write('stdout', wat);
  return Status.ok;
}

export const command: Command = {
  usage: 'build [OPTIONS] [FILE]',
  description: 'Compiles a program to a WASI command, or to a library if it has no `main`.',
  options: [OUTPUT, BINDINGS, SOURCE_MAP, ...BUILD_SETTINGS, ENTRY, PATH, EMIT_IR, DISABLE_PASS, VERIFY_IR],
  examples: [
    ['build', "Compile the project's main file"],
    ['build hello.th', 'Write hello.wasm'],
    ['build -O3 Main.th -o app.wasm', 'Optimise hardest and write app.wasm'],
    ['build Lib.th -o lib.wasm --bindings', 'Write a library for JavaScript: lib.wasm, lib.mjs and lib.d.mts'],
    ['build hello.th --emit-ir=lower', 'Also print the IR as it is before any optimisation'],
  ],
  run: (call) => build(call, false),
};

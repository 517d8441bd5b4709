/** Writes the copy of Binaryen that `stage0/host/engines/node/unpacked-binaryen.ts` loads. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { UNPACKED_MODULE, UNPACKED_SCRIPT } from '../stage0/host/engines/node/unpacked-binaryen.js';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { HOME } from '../stage0/host/node/home.js';
import type { Step } from './cache.js';

const PACKAGE = 'node_modules/binaryen';

/** Loads the package, and takes the bytes that it hands to the engine. */
async function moduleBytes(): Promise<Uint8Array> {
  const { instantiate } = WebAssembly;
  let bytes: Uint8Array | undefined;
  const watching = (given: Uint8Array<ArrayBuffer>, imports: WebAssembly.Imports): unknown =>
    instantiate((bytes = given), imports);
  Object.assign(WebAssembly, { instantiate: watching });
  await import('binaryen').finally(() => Object.assign(WebAssembly, { instantiate }));
  return bytes!;
}

/** Replaces the call that decodes the module's string by `bytes`. */
function withoutModule(script: string, bytes: string): string {
  const call = /[\w$]+\(`\\0asm/.exec(script);
  if (!call) throw new Error("Binaryen's script no longer holds its module as a string");
  let end = call.index + call[0].length;
  while (script[end] !== '`') end += script[end] === '\\' ? 2 : 1;
  return script.slice(0, call.index) + bytes + script.slice(end + '`)'.length);
}

export const unpackedBinaryen: Step = {
  name: 'binaryen',
  inputs: [`${PACKAGE}/package.json`, 'scripts/unpack-binaryen.ts'],
  outputs: [UNPACKED_MODULE, UNPACKED_SCRIPT],
  async make() {
    const bytes = `readModuleFile(new URL('${basename(UNPACKED_MODULE)}', import.meta.url))`;
    const script = withoutModule(readFileSync(join(HOME, PACKAGE, 'index.js'), 'utf8'), bytes);
    writeAtomically(join(HOME, UNPACKED_MODULE), await moduleBytes());
    const reading = "import { readFileSync as readModuleFile } from 'node:fs';\n";
    writeAtomically(join(HOME, UNPACKED_SCRIPT), reading + script);
  },
};

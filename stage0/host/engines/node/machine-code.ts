/**
 * Keeps the machine code that V8's optimiser made of the checker during the build, so that a check neither waits for
 * a compiler nor runs in unoptimised code.
 *
 * Node has no API for this, so it uses two of V8's intrinsics. The cache is therefore read only by the very Node that
 * wrote it, for the very module, and V8 itself refuses it under other flags or on another processor. Without it,
 * stage1 is compiled as usual.
 */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { compileFunction } from 'node:vm';
import { writeAtomically } from '../../node/atomic-write.js';
import { HOME, STAGE1_PATH } from '../../node/home.js';
import { ownsProcess } from './tuning.js';

/** Outside `dist`, since it is of no use on another machine and must not be packed. */
const CODE_PATH = '.cache/stage1.code';
export const STAMP_PATH = '.cache/stage1.code.stamp';

/** V8 checks neither which module the code belongs to nor that it is whole. */
function stampOf(): string {
  const files = [STAGE1_PATH, CODE_PATH].map((path) => statSync(join(HOME, path)));
  return [process.version, process.arch, ...files.flatMap(({ size, mtimeMs }) => [size, mtimeMs])].join(' ');
}

function intrinsic<Result>(name: string, ...values: unknown[]): Result {
  const parameters = values.map((_, i) => `value${i}`);
  setFlagsFromString('--allow-natives-syntax');
  let call;
  try {
    call = compileFunction(`return %${name}(${parameters.join(', ')})`, parameters);
  } finally {
    setFlagsFromString('--no-allow-natives-syntax');
  }
  return call(...values) as Result;
}

/** V8 ends the process if it cannot do this, so call it in one that may be lost. */
export function saveMachineCode(module: WebAssembly.Module): void {
  writeAtomically(join(HOME, CODE_PATH), new Uint8Array(intrinsic<ArrayBuffer>('SerializeWasmModule', module)));
  writeAtomically(join(HOME, STAMP_PATH), stampOf());
}

/** The installed stage1, whose `bytes` these are, if there is a cache that fits it. */
export function loadMachineCode(bytes: Uint8Array): WebAssembly.Module | undefined {
  if (!ownsProcess()) return undefined;
  try {
    if (readFileSync(join(HOME, STAMP_PATH), 'utf8') !== stampOf()) return undefined;
    const code = readFileSync(join(HOME, CODE_PATH));
    return intrinsic<WebAssembly.Module | undefined>('DeserializeWasmModule', code.buffer, bytes);
  } catch {
    return undefined;
  }
}

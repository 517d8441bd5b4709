import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { writeAtomically } from '../host/node/atomic-write.js';
import { codeOf, reasonOf } from '../host/sources/node/disk-files.js';
import { CommandError } from './terminal.js';

/** Writes a command's output file, and makes its folder. */
export function save(output: string, content: Uint8Array | string): void {
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeAtomically(output, content);
  } catch (error) {
    const reason = codeOf(error) === 'EEXIST' ? `${dirname(output)} is not a folder` : reasonOf(error);
    throw new CommandError(`cannot write ${output}: ${reason}`);
  }
}

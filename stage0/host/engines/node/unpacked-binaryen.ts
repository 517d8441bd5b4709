/**
 * Binaryen's package holds its module as a string of 15 MB, and reading that is a fifth of a small build. The build
 * leaves a copy in which the module is a file of its own. Without that copy, the package is used.
 */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Binaryen, loadBinaryen } from '../../driver/load-binaryen.js';
import { HOME } from '../../node/home.js';
import { loadingBinaryen } from './tuning.js';

export const UNPACKED_SCRIPT = '.cache/binaryen.mjs';
export const UNPACKED_MODULE = '.cache/binaryen.wasm';

async function unpacked(): Promise<{ default: Binaryen }> {
  try {
    return await import(pathToFileURL(join(HOME, UNPACKED_SCRIPT)).href) as { default: Binaryen };
  } catch {
    return await import('binaryen');
  }
}

export const prepareBinaryen = (): Promise<void> => loadingBinaryen(() => loadBinaryen(unpacked));

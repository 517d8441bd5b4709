import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageAbove(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : packageAbove(dirname(folder));
}

/** The folder that holds `stdlib/`, `stage1/` and `dist/`, whether this code runs from source or from a bundle. */
export const HOME: string = packageAbove(dirname(fileURLToPath(import.meta.url)));

export const CLI_PATH = 'dist/cli.cjs';
export const WORKER_PATH = 'dist/worker.cjs';
export const STAGE1_PATH = 'dist/stage1.wasm';
export const HANDLERS_PATH = 'dist/job-handlers.cjs';
export const FUZZ_PATH = 'dist/fuzz.js';
export const FUZZ_WORKER_PATH = 'dist/fuzz-worker.js';
export const PLAYGROUND_PATH = 'dist/playground';

/** The key under which the command line tells its workers that the process is Theta's alone. */
export const OWNS_PROCESS = 'theta.ownsProcess';

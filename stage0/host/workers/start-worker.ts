/** Starts a worker with a big stack. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { HOME, WORKER_PATH } from '../node/home.js';

/** Room for a million nested calls. Only the part that a program uses takes memory. */
export const STACK_MIB = 512;
export const YOUNG_HEAP_MIB = 192;

export function spawn(heapMiB?: number, path: string = WORKER_PATH): Worker {
  const heap = heapMiB === undefined
    ? { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB }
    : { maxOldGenerationSizeMb: heapMiB };
  const resourceLimits = { stackSizeMb: STACK_MIB, ...heap };
  // With streams of its own, a worker does not make Node set up this thread's, which takes time.
  const worker = new Worker(join(HOME, path), { resourceLimits, execArgv: [], stdout: true, stderr: true });
  // An error between two jobs only costs the worker.
  return worker.on('error', () => {});
}

/** Starts a worker with a big stack. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { HOME, WORKER_PATH } from '../node/home.js';

/** Room for a million nested calls. Only the part that a program uses takes memory. */
export const STACK_MIB = 512;
export const YOUNG_HEAP_MIB = 192;

export function startWorker(heapMiB?: number, path: string = WORKER_PATH): Worker {
  const heap = heapMiB === undefined
    ? { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB }
    : { maxOldGenerationSizeMb: heapMiB };
  const resourceLimits = { stackSizeMb: STACK_MIB, ...heap };
  // `stdout` and `stderr` keep Node from piping the worker's streams to this thread's, which are slow to set up.
  const worker = new Worker(join(HOME, path), { resourceLimits, execArgv: [], stdout: true, stderr: true });
  // An idle worker's error must not crash the process. During a job, the supervisor listens too.
  return worker.on('error', () => {});
}

/** Keeps idle workers for the next job, since a worker is slow to start. */
import type { Worker } from 'node:worker_threads';
import { startWorker } from './start-worker.js';

const MOST_IDLE_WORKERS = 4;

/** Where a job's worker comes from, and where it goes afterwards. */
export interface WorkerPool {
  acquire(heapMiB: number | undefined): Worker;
  release(worker: Worker, isReusable: boolean): void;
}

const idle: Worker[] = [];

function release(worker: Worker, isReusable: boolean): void {
  worker.unref();
  if (isReusable && idle.length < MOST_IDLE_WORKERS) idle.push(worker);
  else void worker.terminate();
}

function watched(worker: Worker): Worker {
  const forget = (): void => void (idle.includes(worker) && idle.splice(idle.indexOf(worker), 1));
  return worker.on('error', forget).on('exit', forget);
}

/** A job with a heap limit gets a new worker, as the limit is fixed when one starts. */
export const SHARED_POOL: WorkerPool = {
  acquire: (heapMiB) => (heapMiB === undefined && idle.pop()) || watched(startWorker(heapMiB)),
  release,
};

/** Keeps a worker that was started ahead of time for the next job. */
export function addIdleWorker(worker: Worker): void {
  release(watched(worker), true);
}

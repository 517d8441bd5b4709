/** A worker with a big stack for the tools. It has a bundle of its own, so that `theta run` loads none of this. */
import type { Worker } from 'node:worker_threads';
import { startWorker } from '../host/workers/start-worker.js';
import type { WorkerPool } from '../host/workers/pool.js';
import { type Supervision, supervise } from '../host/workers/supervisor.js';
import type { ToolJobs } from './worker.js';

export const TOOLS_PATH = 'dist/tools.cjs';

/**
 * Runs one job at a time on one worker. Stopping a job ends the worker, and loses the state
 * that earlier jobs left in it.
 */
export class ToolThread implements WorkerPool {
  private worker?: Worker;

  get remembers(): boolean {
    return this.worker !== undefined;
  }

  ask<Name extends keyof ToolJobs>(
    name: Name,
    input: Parameters<ToolJobs[Name]>[0],
    supervision: Supervision = {},
  ): Promise<Awaited<ReturnType<ToolJobs[Name]>>> {
    return supervise(this, name, input, supervision);
  }

  acquire(): Worker {
    return (this.worker ??= startWorker(undefined, TOOLS_PATH));
  }

  release(worker: Worker, isReusable: boolean): void {
    if (!isReusable) this.close();
    else worker.unref();
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

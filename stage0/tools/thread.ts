/** A worker with a big stack for the tools. It has a bundle of its own, so that `theta run` loads none of this. */
import type { Worker } from 'node:worker_threads';
import { spawn } from '../host/workers/start-worker.js';
import { type Crew, type Supervision, supervise } from '../host/workers/supervisor.js';
import type { ToolJobs } from './worker.js';

export const TOOLS_PATH = 'dist/tools.cjs';

/** Takes one job at a time. A job that is stopped takes the worker with it, and all that earlier ones left there. */
export class ToolThread implements Crew {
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

  hire(): Worker {
    return (this.worker ??= spawn(undefined, TOOLS_PATH));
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

/** Supervises one worker, and replaces it when an engine hangs or takes it down. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../host/diagnostics.js';
import { FUZZ_WORKER_PATH, HOME } from '../host/node/home.js';
import type { Activity, Examination, Subject, WorkerMessage } from './steps.js';

export const HANG = 'hang';

const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 };

/** Checking or compiling a batch may take this many times as long as a run. */
const PATIENCE_FOR_BATCHES = 15;

export class Lab {
  private worker?: Worker;

  constructor(private readonly runLimitMs: number) {}

  examine(subjects: readonly Subject[]): Promise<Examination> {
    const worker = (this.worker ??= this.spawn());
    return new Promise((resolve) => {
      let activity: Activity = { step: 'checker' };
      let watchdog: NodeJS.Timeout | undefined;
      const finish = (examination: Examination): void => {
        clearTimeout(watchdog);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(examination);
      };
      const abandon = (kind: string, detail: string): void => {
        finish({ stop: { step: activity.step, kind, detail }, subject: activity.subject });
        void this.close();
      };
      const watch = (): void => {
        const limit = this.runLimitMs * (activity.isRun ? 1 : PATIENCE_FOR_BATCHES);
        clearTimeout(watchdog);
        watchdog = setTimeout(() => abandon(HANG, `it has not ended after ${limit / 1000} s`), limit);
      };
      const onMessage = (message: WorkerMessage): void => {
        if (!('activity' in message)) return finish(message);
        activity = message.activity;
        watch();
      };
      const onError = (error: unknown): void => abandon('crash', `it takes its thread down: ${messageOf(error)}`);
      const onExit = (status: number): void => onError(`exit status ${status}`);
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(subjects);
      watch();
    });
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private spawn(): Worker {
    const options = { resourceLimits: RESOURCE_LIMITS, execArgv: [], stdout: true, stderr: true };
    const worker = new Worker(join(HOME, FUZZ_WORKER_PATH), options);
    // What Binaryen and Wasmer write to the console is dropped.
    worker.stdout.resume();
    worker.stderr.resume();
    const forget = (): void => void (this.worker === worker && (this.worker = undefined));
    return worker.on('error', forget).on('exit', forget);
  }
}

/** Hands batches of generated programs to a worker, and finds the program to blame when it crashes or hangs. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import type { Outcome } from '../../stage0/fuzz/outcome.js';
import type { Job, Reply } from './batch-worker.js';
import { type Diagnostic, type OptimizationLevel, TODAY, urlOfExport } from './product.js';

export interface Crash {
  readonly crash: string;
}

const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 };

/** A job that takes longer is a hang. It is processor time, so that a busy machine causes none. */
const limitInSeconds = ({ task, texts }: Job): number =>
  (task === 'compile' ? 40 + texts.length : 15 + texts.length / 10);

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class BatchRunner {
  private worker?: Worker;
  private readonly script = buildSync({
    entryPoints: [join(TODAY, 'scripts/compat/batch-worker.ts')],
    bundle: true, platform: 'node', format: 'cjs', write: false,
  }).outputFiles[0].text;

  constructor(private readonly root: string) {}

  /** Gives each program's errors, without warnings. */
  check(texts: readonly string[]): Promise<(Diagnostic[] | Crash)[]> {
    return this.answers({ task: 'check', texts });
  }

  interpret(texts: readonly string[]): Promise<(Outcome | Crash)[]> {
    return this.answers({ task: 'interpret', texts });
  }

  compileAndRun(texts: readonly string[], level: OptimizationLevel): Promise<(Outcome | Crash)[]> {
    return this.answers({ task: 'compile', texts, level });
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async answers<T>(job: Job): Promise<(T | Crash)[]> {
    const { texts } = job;
    if (texts.length === 0) return [];
    const reply = await this.send(job);
    if ('answers' in reply) return reply.answers as T[];
    if (texts.length === 1) return [reply];
    const half = texts.length >> 1;
    const first = await this.answers<T>({ ...job, texts: texts.slice(0, half) });
    return [...first, ...(await this.answers<T>({ ...job, texts: texts.slice(half) }))];
  }

  private send(job: Job): Promise<Reply> {
    const workerData = { root: this.root, coreUrl: urlOfExport(this.root, './core') };
    const options = { eval: true, workerData, resourceLimits: RESOURCE_LIMITS, execArgv: [] };
    const worker = (this.worker ??= new Worker(this.script, options));
    const deadline = processorSeconds() + limitInSeconds(job);
    return new Promise((resolve) => {
      const finish = (reply: Reply): void => {
        clearInterval(watchdog);
        worker.off('message', finish).off('error', abandon);
        resolve(reply);
      };
      const abandon = ({ message }: Error): void => {
        void this.close();
        finish({ crash: message });
      };
      const watchdog = setInterval(() => processorSeconds() > deadline && abandon(new Error('it does not end')), 1000);
      worker.on('message', finish).on('error', abandon).postMessage(job);
    });
  }
}

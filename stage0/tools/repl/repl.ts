/** A session as the calling thread sees it, apart from any terminal. */
import type { RunOptions } from '../../host/api/options.js';
import { runWith } from '../../host/api/run.js';
import { JobStopped } from '../../host/workers/supervisor.js';
import { ToolThread } from '../thread.js';
import type { Action, Opening } from './jobs.js';

export type ReplOptions = RunOptions & Pick<Opening, 'folder' | 'searchPaths' | 'onTerminal'> & { highlights: boolean };

export interface Reply {
  readonly status: number;
  /** The code called `System.exit`. */
  readonly exits: boolean;
  /** The session's thread was killed, and its definitions are lost. */
  readonly isReset: boolean;
}

export class Repl {
  private readonly thread = new ToolThread();
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private running?: AbortController;
  private isOpen = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: ReplOptions) {}

  /** Starts the thread, so that the first input need not wait for it. */
  open(): Promise<void> {
    return this.inTurn(async () => {});
  }

  isUnfinished(code: string): Promise<boolean> {
    return this.inTurn(() => this.thread.ask('isUnfinished', { code }));
  }

  complete(line: string): Promise<[string[], string]> {
    return this.inTurn(() => this.thread.ask('complete', { line }));
  }

  act(action: Action, text: string): Promise<Reply> {
    return this.inTurn(async () => {
      Atomics.store(this.flag, 0, 0);
      const { signal } = (this.running = new AbortController());
      let exits = false;
      const { status } = await runWith({ ...this.options, signal }, this.options.folder, async (_, supervision) => {
        const outcome = await this.thread.ask('act', { action, text }, supervision);
        exits = outcome.exits === true;
        return outcome;
      }).finally(() => (this.running = undefined));
      this.isOpen = this.thread.remembers;
      return { status, exits, isReset: !this.isOpen };
    });
  }

  /** Stops running code at its next call, and keeps the session. */
  interrupt(): void {
    Atomics.store(this.flag, 0, 1);
  }

  /** Stops even work that makes no call, and loses the session. */
  abandon(): void {
    this.running?.abort(new JobStopped('interrupted'));
  }

  close(): void {
    this.thread.close();
  }

  private inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.queue.then(() => this.reopen()).then(job);
    this.queue = result.catch(() => {});
    return result;
  }

  private async reopen(): Promise<void> {
    if (this.isOpen) return;
    const { folder, searchPaths, onTerminal, highlights: colour } = this.options;
    await runWith(this.options, folder, async (launch) => {
      await this.thread.ask('openSession', { launch, folder, searchPaths, onTerminal, colour, interrupt: this.flag });
      return { status: 0 };
    });
    this.isOpen = true;
  }
}

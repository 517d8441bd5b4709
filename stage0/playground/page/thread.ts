import type { JobInput, Jobs, Piece, Reply, Request } from '../protocol.js';

type JobResult<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export class Stopped extends Error {}

interface Task {
  readonly request: Request;
  readonly show?: (piece: Piece) => void;
  resolve(result: never): void;
  reject(error: Error): void;
}

/** A worker that does one job at a time. It starts with its first job, and again after it has been ended. */
export class Thread {
  private worker?: Worker;
  private readonly tasks: Task[] = [];

  do<Name extends keyof Jobs>(name: Name, input: JobInput<Name>, show?: Task['show']): Promise<JobResult<Name>> {
    return new Promise((resolve, reject) => {
      if (this.tasks.push({ request: { name, input }, show, resolve, reject }) === 1) this.sendNext();
    });
  }

  /** Ends the worker only if it is busy, so that an idle one keeps what it has downloaded. */
  stop(): void {
    if (this.tasks.length > 0) this.end(new Stopped());
  }

  end(reason: Error = new Stopped()): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const task of this.tasks.splice(0)) task.reject(reason);
  }

  private sendNext(): void {
    if (this.tasks.length > 0) (this.worker ??= this.start()).postMessage(this.tasks[0].request);
  }

  private start(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('piece' in data) return this.tasks[0].show?.(data.piece);
      // A worker remembers a failed download, so the next job gets a new one.
      if ('fault' in data) return this.end(new Error(data.fault));
      this.tasks.shift()!.resolve(data.result as never);
      this.sendNext();
    };
    worker.onerror = ({ message }) => {
      this.end(new Error(message ?? 'worker.js could not be loaded. Check the connection and try again.'));
    };
    return worker;
  }
}

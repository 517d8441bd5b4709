/** Runs a job on a worker thread: forwards its output, answers its requests, and stops it at a limit. */
import { MessageChannel } from 'node:worker_threads';
import { messageOf } from '../diagnostics.js';
import type { HostFunctions, Stream } from '../types.js';
import { type JobMessage, type JobReply, ParentEnd, type Question, type Request } from './blocking-channel.js';
import { serialize, deserialize } from './serialize.js';
import type { JobInput, JobName, JobResult } from './job-types.js';
import { SHARED_POOL, type WorkerPool } from './pool.js';

const FLUSH_INTERVAL_MS = 15;

export interface Supervision {
  readonly write?: (stream: Stream, bytes: Uint8Array) => void;
  readonly read?: () => Promise<Uint8Array>;
  readonly host?: HostFunctions;
  /** A job with `needsPermission` loads its program, and then waits for this before it runs it. */
  readonly permission?: Promise<void>;
  readonly timeMs?: number;
  readonly heapMiB?: number;
  readonly signal?: AbortSignal;
}

/** Stops a job for a reason that its user is told as a run-time error, such as a limit that it went over. */
export class JobStopped extends Error {}

async function serve(request: Request, { read, host, permission }: Supervision): Promise<unknown> {
  switch (request.kind) {
    case 'flush':
      return undefined;
    case 'read':
      return read?.() ?? new Uint8Array();
    case 'permission':
      return permission;
    case 'call':
      return serialize(await host?.[request.capsule][request.name](...(deserialize(request.values) as never[])));
  }
}

export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  supervision: Supervision = {},
): Promise<JobResult<Name>> {
  return supervise(SHARED_POOL, name, input, supervision);
}

/** Rejects with `JobStopped`, with the signal's reason, or with what `write` throws; each of those stops the job. */
export function supervise<Result>(
  pool: WorkerPool,
  name: string,
  input: unknown,
  supervision: Supervision,
): Promise<Result> {
  const { write = () => {}, timeMs, heapMiB, signal } = supervision;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const { port1, port2: port } = new MessageChannel();
    const channel = new ParentEnd(port1);
    const worker = pool.acquire(heapMiB);
    worker.postMessage({ name, input, port, memory: channel.memory } satisfies JobMessage, [port]);
    worker.ref();

    let isOver = false;
    const finish = (reply: JobReply): void => {
      if (isOver) return;
      isOver = true;
      clearInterval(flusher);
      clearTimeout(deadline);
      signal?.removeEventListener('abort', onAbort);
      worker.off('message', finish).off('error', onError).off('exit', onExit);
      port1.close();
      pool.release(worker, 'result' in reply && heapMiB === undefined);
      try {
        channel.drain(write);
        if ('thrown' in reply) throw reply.thrown;
        resolve(reply.result as Result);
      } catch (error) {
        reject(error);
      }
    };
    const stop = (thrown: unknown): void => finish({ thrown });
    const flush = (): void => {
      try {
        channel.drain(write);
      } catch (error) {
        stop(error);
      }
    };
    const onAbort = (): void => stop(signal?.reason);
    const onExit = (): void => stop(new Error('the worker thread ended before its job did'));
    const onError = (error: NodeJS.ErrnoException): void =>
      stop(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new JobStopped('out of memory') : error);
    const onQuestion = async (question: Question): Promise<void> => {
      flush();
      if (isOver) return;
      try {
        channel.answer(question, { value: await serve(question.request, supervision) });
      } catch (error) {
        if (error instanceof JobStopped) stop(error);
        else channel.answer(question, { error: messageOf(error) });
      }
    };

    const flusher = setInterval(flush, FLUSH_INTERVAL_MS);
    const timeIsUp = (): void => stop(new JobStopped(`the time limit of ${timeMs} ms has passed`));
    const deadline = timeMs === undefined ? undefined : setTimeout(timeIsUp, timeMs);
    signal?.addEventListener('abort', onAbort);
    worker.on('message', finish).on('error', onError).on('exit', onExit);
    port1.on('message', (question: Question) => void onQuestion(question));
  });
}

/** Gives jobs to workers with a big stack, and keeps workers for the next job. */
import { MessageChannel, type Worker } from 'node:worker_threads';
import { messageOf } from '../diagnostics.js';
import type { HostFunctions, Stream } from '../types.js';
import { type JobMessage, type JobReply, ParentEnd, type Question, type Request } from './blocking-channel.js';
import { serialize, deserialize } from './serialize.js';
import type { JobInput, JobName, JobResult } from './job-types.js';
import { spawn } from './start-worker.js';

const FLUSH_INTERVAL_MS = 15;
const MOST_IDLE_WORKERS = 4;

export interface Supervision {
  readonly write?: (stream: Stream, bytes: Uint8Array) => void;
  readonly read?: () => Promise<Uint8Array>;
  readonly host?: HostFunctions;
  /** What a job that asks for permission waits for. */
  readonly permission?: Promise<void>;
  readonly timeMs?: number;
  readonly heapMiB?: number;
  readonly signal?: AbortSignal;
}

/** Stops a job for a reason that its user is told as a run-time error, such as a limit that it went over. */
export class JobStopped extends Error {}

/** Where a job's worker comes from, and where it goes afterwards. */
export interface Crew {
  hire(heapMiB: number | undefined): Worker;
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

const SHARED: Crew = { hire: (heapMiB) => (heapMiB === undefined && idle.pop()) || watched(spawn(heapMiB)), release };

/** Keeps a worker that was started ahead of time for the next job. */
export function enlist(worker: Worker): void {
  release(watched(worker), true);
}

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
  return supervise(SHARED, name, input, supervision);
}

/** Rejects with `JobStopped`, with the signal's reason, or with what `write` throws; each of those stops the job. */
export function supervise<Result>(crew: Crew, name: string, input: unknown, supervision: Supervision): Promise<Result> {
  const { write = () => {}, timeMs, heapMiB, signal } = supervision;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const { port1, port2: port } = new MessageChannel();
    const channel = new ParentEnd(port1);
    const worker = crew.hire(heapMiB);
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
      crew.release(worker, 'result' in reply && heapMiB === undefined);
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

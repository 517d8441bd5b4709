import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { messageOf } from '../../host/diagnostics.js';
import { HOME } from '../../host/node/home.js';
import { STACK_MIB } from '../../host/workers/start-worker.js';
import {
  type EditorState, type Question, type Reply, type RequestChannel, type Results, SESSION_PATH,
} from './questions.js';

const TIMEOUT_MS = 60_000;

interface Session extends RequestChannel {
  readonly worker: Worker;
}

/** Puts questions to the compiler's thread, one at a time. If it fails or hangs, the next question gets a new one. */
export class CompilerThread {
  private session?: Session;
  private last: Promise<unknown> = Promise.resolve();

  /** A question that is cancelled while it waits is never put. */
  ask<V extends keyof Results>(
    question: Question<V>,
    state: EditorState,
    token = CancellationToken.None,
  ): Promise<Results[V]> {
    const answered = this.last.then(async () => {
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      const reply = await this.exchange(question, state);
      if ('refusal' in reply) throw new ResponseError(LSPErrorCodes.RequestFailed, reply.refusal);
      return reply.result as Results[V];
    });
    this.last = answered.catch(() => {});
    return answered;
  }

  private start(): Session {
    const { port1, port2 } = new MessageChannel();
    const requestCount = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const worker = new Worker(join(HOME, SESSION_PATH), {
      workerData: { port: port2, requestCount } satisfies RequestChannel,
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MIB },
      // Standard output belongs to the protocol.
      stdout: true,
    });
    worker.on('error', () => void (this.session?.worker === worker && (this.session = undefined)));
    return { worker, port: port1, requestCount };
  }

  private exchange(question: Question, state: EditorState): Promise<Reply> {
    const { worker, port, requestCount } = (this.session ??= this.start());
    return new Promise((resolve, reject) => {
      const succeed = (reply: Reply): void => {
        clearTimeout(deadline);
        worker.off('error', fail);
        resolve(reply);
      };
      const fail = (cause: unknown): void => {
        clearTimeout(deadline);
        this.session = undefined;
        port.close();
        void worker.terminate();
        reject(new Error(`Theta itself failed; please report this, with the file: ${messageOf(cause)}`));
      };
      const deadline = setTimeout(fail, TIMEOUT_MS, `there was no answer within ${TIMEOUT_MS / 1000} s`);
      worker.once('error', fail);
      port.once('message', succeed).postMessage({ ...question, ...state });
      Atomics.add(requestCount, 0, 1);
      Atomics.notify(requestCount, 0);
    });
  }
}

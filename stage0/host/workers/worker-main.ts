/** The thread with the big stack, on which stage1 and programs run. */
import { parentPort } from 'node:worker_threads';
import type { JobMessage } from './blocking-channel.js';
import { loadBundle } from '../node/code-cache.js';
import { HANDLERS_PATH } from '../node/home.js';
import type * as Work from './job-handlers.js';

const { handleJob, redirectConsole } = loadBundle<typeof Work>(HANDLERS_PATH).exports;
redirectConsole();
parentPort!.on('message', (message: JobMessage) => {
  void handleJob(message).then((reply) => parentPort!.postMessage(reply));
});

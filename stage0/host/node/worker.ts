/** The thread with the big stack, on which stage1 and programs run. */
import { parentPort } from 'node:worker_threads';
import type { JobMessage } from './channel.js';
import { loadBundle } from './code-cache.js';
import { WORK_PATH } from './home.js';
import type * as Work from './work.js';

const { work, redirectConsole } = loadBundle<typeof Work>(WORK_PATH).exports;
redirectConsole();
parentPort!.on('message', (message: JobMessage) => void work(message).then((reply) => parentPort!.postMessage(reply)));

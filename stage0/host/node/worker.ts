/** The thread with the big stack, on which stage1 and programs run. */
import { parentPort } from 'node:worker_threads';
import type { JobMessage } from './channel.js';
import { loadWork } from './code-cache.js';

const { work, redirectConsole } = loadWork().exports;
redirectConsole();
parentPort!.on('message', (message: JobMessage) => void work(message).then((reply) => parentPort!.postMessage(reply)));

/** A thread that keeps stage1, Binaryen and Wasmer warm, and examines one batch after another. */
import { parentPort } from 'node:worker_threads';
import { diskFiles } from '../host/sources/node/disk-files.js';
import { HOME, STAGE1_PATH } from '../host/node/home.js';
import { interpretedStage1 } from '../host/driver/interpreted-stage1.js';
import { compiledStage1 } from '../host/driver/stage1.js';
import { examine } from './examine.js';
import type { Subject, WorkerMessage } from './steps.js';

const home = diskFiles(HOME);
const interpreted = interpretedStage1(home);
const bytes = home.read(STAGE1_PATH);
const tools = { home, interpreted, compiled: bytes ? compiledStage1(bytes) : interpreted };

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

parentPort!.on('message', (subjects: Subject[]) => {
  void examine(subjects, tools, (activity) => post({ activity })).then(post);
});

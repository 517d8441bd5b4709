#!/usr/bin/env node
/** The `theta` command's first steps. A worker is slow to start, so it does that while the rest is being loaded. */
import { setEnvironmentData } from 'node:worker_threads';
import { loadBundle } from '../host/node/code-cache.js';
import { CLI_PATH, OWNS_PROCESS } from '../host/node/home.js';
import { startWorker } from '../host/workers/start-worker.js';
import type * as Cli from './main.js';

const WITH_WORKER = ['run', 'build', 'eval'];

setEnvironmentData(OWNS_PROCESS, true);
const args = process.argv.slice(2);
const worker = WITH_WORKER.includes(args[0]) ? startWorker() : undefined;
void loadBundle<typeof Cli>(CLI_PATH).exports.main(args, worker).then((status) => process.exit(status));

/** What the tools' thread does for each job. */
import { parentPort } from 'node:worker_threads';
import type { JobMessage } from '../host/workers/blocking-channel.js';
import { redirectConsole, handleJob } from '../host/workers/job-handlers.js';
import { docJobs } from './doc/jobs.js';
import { formatFile } from './format/file.js';
import { replJobs } from './repl/jobs.js';
import { testJobs } from './test/jobs.js';

const jobs = { formatFile, ...docJobs, ...replJobs, ...testJobs };
export type ToolJobs = typeof jobs;

redirectConsole();
parentPort!.on('message', (message: JobMessage) => {
  void handleJob(message, jobs).then((reply) => parentPort!.postMessage(reply));
});

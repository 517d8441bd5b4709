import { messageOf } from '../../host/diagnostics.js';
import type { Reply, Request } from '../protocol.js';
import { createJobs } from './jobs.js';

const reply = (message: Reply): void => postMessage(message);
const jobs = createJobs((piece) => reply({ piece }));

addEventListener('message', ({ data: { name, input } }: MessageEvent<Request>) => {
  jobs[name](input as never).then((result) => reply({ result }), (error) => reply({ fault: messageOf(error) }));
});

import { search } from './server-log.js';

export const run = (lines) => search(lines, [/^(\S+) (\S+) (\w+) \[([^\]]+)\] (.*) in (\d+)ms$/gmu], 20);

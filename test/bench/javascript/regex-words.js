import { search } from './server-log.js';

export const run = (lines) => search(lines, [/deadlock/gu, /deadlock/giu, /ERROR|WARN|deadlock|timeout/gu, /\b[A-Z][a-z]+\b/gu], 20);

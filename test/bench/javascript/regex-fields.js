import { search } from './server-log.js';

export const run = (lines) => search(lines, [/[\w.+-]+@[\w-]+\.[\w.]+/gu, /(?:\d{1,3}\.){3}\d{1,3}/gu, /(\d{4})-(\d\d)-(\d\d)/gu], 5);

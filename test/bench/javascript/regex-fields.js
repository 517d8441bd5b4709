import { search } from './server-log.js';

const PATTERNS = [/[\w.+-]+@[\w-]+\.[\w.]+/gu, /(?:\d{1,3}\.){3}\d{1,3}/gu, /(\d{4})-(\d\d)-(\d\d)/gu];

export const run = (lines) => search(lines, PATTERNS, 5);

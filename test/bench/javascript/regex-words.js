import { search } from './server-log.js';

const PATTERNS = [/deadlock/gu, /deadlock/giu, /ERROR|WARN|deadlock|timeout/gu, /\b[A-Z][a-z]+\b/gu];

export const run = (lines) => search(lines, PATTERNS, 20);

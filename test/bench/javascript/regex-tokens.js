import { search } from './server-log.js';

export const run = (lines) => search(lines, [/\w+/gu, /\p{L}+/gu], 3);

/** The inputs of earlier sessions. The REPL works without them if their file cannot be read or written. */
import { appendFileSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../host/node/atomic-write.js';

export const HISTORY_SIZE = 1000;
const OWNER_ONLY = 0o600;

/** Stands for a line break in an entry, since readline edits a single line. */
const BREAK = '␤';

/** The sign itself can only be in a string or a comment, where its escape does as well. */
export const entryOf = (input: string): string => input.replaceAll(BREAK, '\\u{2424}').replaceAll('\n', BREAK);

export const inputOf = (entry: string): string => entry.replaceAll(BREAK, '\n');

function withFile<T>(use: (path: string) => T): T | undefined {
  try {
    const path = process.env.THETA_HISTORY ?? join(homedir(), '.theta_history');
    return path === '' ? undefined : use(path);
  } catch {
    return undefined;
  }
}

/** The latest first. */
export function readHistory(): string[] {
  const lines = withFile((path) => readFileSync(path, 'utf8').split('\n').filter(Boolean)) ?? [];
  const kept = lines.slice(-HISTORY_SIZE);
  if (lines.length > 2 * HISTORY_SIZE) withFile((path) => writeAtomically(path, `${kept.join('\n')}\n`, OWNER_ONLY));
  return kept.reverse();
}

/** Appending lets several sessions share the file. */
export function addToHistory(entry: string): void {
  withFile((path) => appendFileSync(path, `${entry}\n`, { mode: OWNER_ONLY }));
}

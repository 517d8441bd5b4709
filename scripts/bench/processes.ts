import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SOURCES = join(ROOT, 'test/bench');
export const CACHE = join(ROOT, '.cache/bench');

export type CommandLine = readonly [string, ...string[]];

export const THETA: CommandLine = [process.execPath, join(ROOT, 'dist/theta.cjs')];
export const ASC: CommandLine = [process.execPath, join(ROOT, 'node_modules/assemblyscript/bin/asc.js')];

/** What the command prints. Throws if it fails. */
export function outputOf([command, ...args]: CommandLine): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${error?.message ?? stderr}`);
  return stdout;
}

export function succeeds([command, ...args]: CommandLine): boolean {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

/** Runs the built `theta` command in a folder of its own. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { HOME } from '../../stage0/host/node/home.js';

export const THETA = join(HOME, 'dist/theta.cjs');

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A program whose `main` has this body. */
export function mainOf(body: string): string {
  return `capsule Main {\n  main = () -> ${body}\n}\n`;
}

export function outcomeOf(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  const outcome: Outcome = { status: null, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => (outcome[name] += text));
  }
  return new Promise((resolve) => child.on('close', (status) => resolve({ ...outcome, status })));
}

/** A temporary folder that holds these files until the test is over. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'theta test é-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const launch = (command: string, args: string[], env: Record<string, string> = {}) => {
    const child = spawn(command, args, { cwd: folder, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  };
  const start = (args: string[], env?: Record<string, string>) => launch(process.execPath, [THETA, ...args], env);
  const theta = (...args: string[]) => {
    const child = start(args);
    child.stdin.end();
    return outcomeOf(child);
  };
  return { folder, launch, start, theta };
}

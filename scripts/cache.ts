/** Skips a build step whose inputs have not changed. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { HOME } from '../stage0/host/node/home.js';

export interface Step {
  readonly name: string;
  /** Files and folders, relative to the package, as are the outputs. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Tells apart ways of making the outputs from the same inputs. */
  readonly variant?: string;
  make(): void | Promise<void>;
}

function filesAt(path: string): string[] {
  if (!statSync(join(HOME, path)).isDirectory()) return [path];
  return readdirSync(join(HOME, path)).sort().flatMap((name) => filesAt(`${path}/${name}`));
}

function hashOf(inputs: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesAt)) hash.update(`${file}\0`).update(readFileSync(join(HOME, file)));
  return hash.digest('hex');
}

export async function bringUpToDate(step: Step): Promise<void> {
  const stampPath = join(HOME, '.cache', `${step.name}.hash`);
  const hash = hashOf(step.inputs);
  const stamp = hash + (step.variant ?? '');
  const isComplete = existsSync(stampPath) && step.outputs.every((output) => existsSync(join(HOME, output)));
  if (isComplete && [hash, stamp].includes(readFileSync(stampPath, 'utf8'))) return;
  for (const folder of ['.cache', 'dist']) mkdirSync(join(HOME, folder), { recursive: true });
  rmSync(stampPath, { force: true });
  await step.make();
  writeAtomically(stampPath, stamp);
}

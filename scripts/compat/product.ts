/** A built Theta, today's or the release's, reached through its package's exports alone. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as NodeApi from '../../stage0/host/index.js';

export type Api = typeof NodeApi;
export type { CheckResult, Diagnostic, OptimizationLevel, Program } from '../../stage0/host/index.js';

export const TODAY: string = fileURLToPath(new URL('../..', import.meta.url));

export interface Manifest {
  readonly bin: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, string | { readonly types: string; readonly default: string }>>;
}

export function manifestOf(root: string): Manifest {
  return JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
}

/** `entry` is a key of the package's `exports`, such as `./core`. */
export function urlOfExport(root: string, entry: string): string {
  const target = manifestOf(root).exports[entry];
  return pathToFileURL(join(root, typeof target === 'string' ? target : target.default)).href;
}

export function apiOf(root: string): Promise<Api> {
  return import(urlOfExport(root, '.'));
}

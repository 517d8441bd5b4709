/** Loads a bundle with the bytecode that V8 made of it during the build, which saves parsing it. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { HOME } from './home.js';

export interface LoadedBundle<Exports> {
  readonly exports: Exports;
  /** The bytecode of every function that has run so far. */
  bytecode(): Uint8Array;
}

/**
 * V8 rejects a cache from another V8 version, but notices a changed bundle only by its
 * length: rebuild the two together.
 */
export const cachePathOf = (bundle: string): string => `${bundle}.cache`;

export function loadBundle<Exports>(bundle: string): LoadedBundle<Exports> {
  const filename = join(HOME, bundle);
  const cache = cachePathOf(filename);
  const wrapped = `(function (module, require, __filename, importModule) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(wrapped, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(filename), filename, (name: string) => import(name));
  return { exports: module.exports, bytecode: () => script.createCachedData() };
}

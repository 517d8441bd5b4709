/** Loads the bundle of `work.ts` with the bytecode that V8 made of it during the build, which saves parsing it. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { CODE_CACHE_PATH, HOME, WORK_PATH } from './home.js';
import type * as Work from './work.js';

export interface LoadedWork {
  readonly exports: typeof Work;
  /** The content for the cache file: the source, then the bytecode of every function that has run so far. */
  cache(): Uint8Array;
}

/** V8 refuses bytecode from another version of itself, but of the source it compares only the length. */
function bytecodeFor(source: Buffer): Buffer | undefined {
  const path = join(HOME, CODE_CACHE_PATH);
  const cache = existsSync(path) ? readFileSync(path) : undefined;
  return cache?.subarray(0, source.length).equals(source) ? cache.subarray(source.length) : undefined;
}

export function loadWork(): LoadedWork {
  const filename = join(HOME, WORK_PATH);
  const source = readFileSync(filename);
  const wrapped = `(function (module, require, __filename, importModule) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename, cachedData: bytecodeFor(source) });
  const module = { exports: {} as typeof Work };
  script.runInThisContext()(module, createRequire(filename), filename, (name: string) => import(name));
  return { exports: module.exports, cache: () => Buffer.concat([source, script.createCachedData()]) };
}

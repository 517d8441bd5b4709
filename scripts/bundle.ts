import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { LOADER_PATH } from '../stage0/host/sources/files.js';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { cachePathOf } from '../stage0/host/node/code-cache.js';
import { CLI_PATH, FUZZ_PATH, FUZZ_WORKER_PATH, HOME, HANDLERS_PATH, WORKER_PATH } from '../stage0/host/node/home.js';
import { SCRIPT_PATH, STYLE_PATH } from '../stage0/tools/doc/assets.js';
import { TOOLS_PATH } from '../stage0/tools/thread.js';
import { SERVER_PATH, SESSION_PATH } from '../stage0/tools/lsp/questions.js';
import { licences } from './licences.js';
import { loaders } from './loaders.js';

/** Node starts a CommonJS file sooner than a module, on a worker too. */
export const COMMON_JS: BuildOptions = {
  format: 'cjs',
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

/** These start from cached bytecode, and the less text they have the sooner. Names are kept, for stack traces. */
export const CACHED_BUNDLES: readonly string[] = [HANDLERS_PATH, CLI_PATH];
const CACHED: BuildOptions = { ...COMMON_JS, minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

export const BUNDLES: Readonly<Record<string, BuildOptions>> = {
  'dist/theta.cjs': { entryPoints: ['stage0/cli/launch.ts'], ...COMMON_JS },
  [CLI_PATH]: { entryPoints: ['stage0/cli/main.ts'], ...CACHED },
  [WORKER_PATH]: { entryPoints: ['stage0/host/workers/worker-main.ts'], ...COMMON_JS },
  [HANDLERS_PATH]: { entryPoints: ['stage0/host/workers/job-handlers.ts'], ...CACHED },
  [TOOLS_PATH]: { entryPoints: ['stage0/tools/worker.ts'], ...COMMON_JS },
  [SERVER_PATH]: { entryPoints: ['stage0/tools/lsp/server.ts'], ...COMMON_JS },
  [SESSION_PATH]: { entryPoints: ['stage0/tools/lsp/session.ts'], ...COMMON_JS },
  [SCRIPT_PATH]: { entryPoints: ['stage0/tools/doc/browser/search.ts'], platform: 'browser', target: 'es2020' },
  [STYLE_PATH]: { entryPoints: ['stage0/tools/doc/browser/style.css'], platform: 'browser', target: 'es2020' },
  'dist/index.js': { entryPoints: ['stage0/host/index.ts'], format: 'esm' },
  [FUZZ_PATH]: { entryPoints: ['stage0/fuzz/index.ts'], format: 'esm' },
  [FUZZ_WORKER_PATH]: { entryPoints: ['stage0/fuzz/worker.ts'], format: 'esm' },
  // Built for a browser, so that a Node API in the core fails the build.
  'dist/core.js': { entryPoints: ['stage0/host/core.ts'], format: 'esm', platform: 'browser' },
};

export async function bundle(home: string = HOME, bundles: typeof BUNDLES = BUNDLES): Promise<void> {
  const made = await Promise.all(Object.entries(bundles).map(async ([output, options]) => {
    const { outputFiles, metafile } = await build({
      absWorkingDir: home,
      bundle: true,
      platform: 'node',
      target: 'node20',
      external: ['binaryen', '@wasmer/sdk', 'fast-check'],
      logLevel: 'silent',
      ...options,
      metafile: true,
      write: false,
    });
    const [{ text: bundled }] = outputFiles;
    // A script from the code cache cannot import by itself; `loadBundle` gives it a function for that.
    const isCached = CACHED_BUNDLES.includes(output);
    const text = isCached ? bundled.replace(/\bawait\s+import\(/g, 'await importModule(') : bundled;
    rmSync(cachePathOf(join(home, output)), { force: true });
    writeAtomically(join(home, output), text, text.startsWith('#!') ? 0o755 : undefined);
    return metafile;
  }));
  if (home !== HOME) return;
  writeAtomically(join(HOME, LOADER_PATH), await loaders());
  writeAtomically(join(HOME, 'dist/licences.txt'), licences(made));
}

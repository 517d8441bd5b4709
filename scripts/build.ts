/**
 * Builds what is missing or out of date in dist/.
 *   --quick        has the last stage1.wasm compile the new one, in place of the interpreter
 *   --stage0-only  leaves out stage1.wasm, the code caches, the playground and the type declarations
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { withProgress } from '../stage0/cli/progress.js';
import { showDiagnostics, showError, write } from '../stage0/cli/terminal.js';
import { messageOf } from '../stage0/host/diagnostics.js';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { compileStage1 } from '../stage0/host/api/bootstrap.js';
import { cachePathOf } from '../stage0/host/node/code-cache.js';
import { HOME, STAGE1_PATH } from '../stage0/host/node/home.js';
import { STAMP_PATH } from '../stage0/host/engines/node/machine-code.js';
import { LOADER_PATH } from '../stage0/host/sources/files.js';
import type { CompileResult } from '../stage0/host/types.js';
import type { Compiler } from '../stage0/host/workers/job-types.js';
import { bundle, BUNDLES, CACHED_BUNDLES } from './bundle.js';
import { bringUpToDate, type Step } from './cache.js';
import { playground } from './playground.js';
import { unpackedBinaryen } from './unpack-binaryen.js';
import { storeCodeCaches, storeLibraryTrees } from './warm.js';

function node(...args: string[]): void {
  execFileSync(process.execPath, args, { cwd: HOME, stdio: ['ignore', 2, 2] });
}

const grammar: Step = {
  name: 'grammar',
  inputs: ['stage0/syntax/theta.peggy', 'scripts/grammar.ts', 'package-lock.json'],
  outputs: ['stage0/syntax/generated/parser.js'],
  make: () => node('node_modules/tsx/dist/cli.mjs', 'scripts/grammar.ts'),
};

const bundles: Step = {
  name: 'bundles',
  inputs: ['stage0', 'scripts/bundle.ts', 'scripts/loaders.ts', 'package-lock.json'],
  outputs: [...Object.keys(BUNDLES), LOADER_PATH],
  make: bundle,
};

const declarations: Step = {
  name: 'declarations',
  inputs: ['stage0', 'scripts/tsconfig.types.json'],
  outputs: ['dist/types/host/index.d.ts'],
  make() {
    rmSync(join(HOME, 'dist/types'), { recursive: true, force: true });
    node('node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json');
  },
};

const libraryTrees: Step = {
  name: 'library-trees',
  inputs: ['stdlib', 'stage0/syntax', 'scripts/warm.ts'],
  outputs: ['dist/stdlib'],
  make: storeLibraryTrees,
};

const codeCache: Step = {
  name: 'code-cache',
  inputs: [...CACHED_BUNDLES, 'scripts/warm.ts'],
  outputs: CACHED_BUNDLES.map(cachePathOf),
  variant: process.version,
  make: storeCodeCaches,
};

function machineCode(): Step {
  return {
    name: 'machine-code',
    inputs: [STAGE1_PATH, 'scripts/machine-code.ts', 'stage0/host/engines/node'],
    outputs: [STAMP_PATH],
    variant: `${process.version} ${statSync(join(HOME, STAGE1_PATH)).mtimeMs}`,
    make() {
      // An empty stamp fits nothing, and stays if this Node cannot save the code.
      writeAtomically(join(HOME, STAMP_PATH), '');
      spawnSync(process.execPath, ['--import', 'tsx', 'scripts/machine-code.ts'], { cwd: HOME, stdio: 'ignore' });
    },
  };
}

function compileWith(compiler: Compiler, name: string): Promise<{ result: CompileResult; seconds: number }> {
  return withProgress(`Compiling the compiler with ${name}`, () => compileStage1(compiler, write));
}

function stage1(isQuick: boolean): Step {
  const path = join(HOME, STAGE1_PATH);
  const previous = isQuick && existsSync(path) ? readFileSync(path) : undefined;
  return {
    name: 'stage1',
    inputs: ['stage1', 'stdlib', 'stage0/host/driver/binaryen.ts', 'node_modules/binaryen/package.json'],
    outputs: [STAGE1_PATH],
    variant: previous && ' quick',
    async make() {
      // The last build may be too old for today's source or runtime.
      const quick = previous && (await compileWith(previous, 'its last build').catch(() => undefined));
      const { result, seconds } = quick?.result.wasm ? quick : await compileWith('interpreted', 'the interpreter');
      showDiagnostics(result.diagnostics);
      if (!result.wasm) throw new Error('stage1 does not compile');
      writeAtomically(path, result.wasm);
      write('stderr', `Built ${STAGE1_PATH} in ${seconds.toFixed(1)} s\n`);
    },
  };
}

try {
  const { values } = parseArgs({ options: { quick: { type: 'boolean' }, 'stage0-only': { type: 'boolean' } } });
  await bringUpToDate(grammar);
  await bringUpToDate(bundles);
  await bringUpToDate(libraryTrees);
  await bringUpToDate(unpackedBinaryen);
  if (!values['stage0-only']) {
    await bringUpToDate(stage1(values.quick ?? false));
    await bringUpToDate(machineCode());
    await bringUpToDate(codeCache);
    await bringUpToDate(playground);
    if (!values.quick) await bringUpToDate(declarations);
  }
} catch (error) {
  showError(`the build failed: ${messageOf(error)}`);
  process.exitCode = 1;
}

/** The implementations that are compared, and how each builds and runs a workload. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { COMMON_JS } from '../bundle.js';
import type { Probe } from './probe.js';
import { ASC, CACHE, type CommandLine, outputOf, ROOT, SOURCES, succeeds, THETA } from './processes.js';
import { capsuleName, type Suite, type Workload } from './workloads.js';

export interface Peer {
  readonly name: string;
  readonly title: string;
  readonly league: 'compiled' | 'interpreted';
  readonly version?: CommandLine;
  /** Set if only one suite is written in its language. */
  readonly onlyIn?: Suite['name'];
  /** What must be installed for it, if that is missing. */
  lacks?(): string | undefined;
  /** Builds the workload, and gives the command that prints a `Sample` of it. */
  prepare(workload: Workload, size: number, v8Flags: string): CommandLine;
}

const CLANG: CommandLine = ['clang', '--target=wasm32-wasi', '-O3', '-mbulk-memory', '-mexec-model=reactor'];
const PROBE = join(CACHE, 'probe.cjs');

export function bundleProbe(): void {
  const entryPoints = [join(ROOT, 'scripts/bench/probe.ts')];
  buildSync({ entryPoints, outfile: PROBE, bundle: true, platform: 'node', target: 'node20', ...COMMON_JS });
}

function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => join(entry.parentPath, entry.name)).sort();
}

/** Builds a module, unless that was done with the same command, neighbouring sources and `tools`. */
function built(compiler: CommandLine, source: string, tools: readonly string[]): string {
  const hash = createHash('sha256').update([...compiler, source].join('\0'));
  for (const file of [...filesIn(dirname(source)), ...tools]) hash.update(readFileSync(file));
  const module = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(module)) {
    outputOf([...compiler, source, '-o', `${module}.new.wasm`]);
    renameSync(`${module}.new.wasm`, module);
  }
  return module;
}

function onNode(kind: Probe['kind'], fileOf: (workload: Workload) => string): Peer['prepare'] {
  return (workload, size, v8Flags) => {
    return [process.execPath, PROBE, JSON.stringify({ kind, root: ROOT, file: fileOf(workload), size, v8Flags })];
  };
}

export const thetaSource = (workload: Workload): string => join(SOURCES, 'theta', `${capsuleName(workload)}.th`);

/** The first of each league is Theta's. */
export const PEERS: readonly Peer[] = [
  {
    name: 'theta',
    title: 'Theta',
    league: 'compiled',
    prepare: onNode('command', (workload) => {
      const tools = [join(ROOT, 'dist/stage1.wasm'), join(ROOT, 'dist/job-handlers.cjs')];
      const texts = ['stdlib', 'stage1/runtime'].flatMap((folder) => filesIn(join(ROOT, folder)));
      return built([...THETA, 'build'], thetaSource(workload), [...tools, ...texts]);
    }),
  },
  {
    name: 'as',
    title: 'AssemblyScript',
    league: 'compiled',
    onlyIn: 'classic',
    version: [...ASC, '--version'],
    prepare: onNode('library', ({ name }) => {
      const manifest = join(ROOT, 'node_modules/assemblyscript/package.json');
      return built([...ASC, '-O3'], join(SOURCES, 'assemblyscript', `${name}.ts`), [manifest]);
    }),
  },
  {
    name: 'js',
    title: 'JavaScript',
    league: 'compiled',
    prepare: onNode('javascript', ({ name }) => join(SOURCES, 'javascript', `${name}.js`)),
  },
  {
    name: 'c',
    title: 'C',
    league: 'compiled',
    onlyIn: 'classic',
    version: ['clang', '--version'],
    lacks(): string | undefined {
      const works = succeeds([...CLANG, join(SOURCES, 'c/fib.c'), '-o', join(CACHE, 'trial.wasm')]);
      return works ? undefined : 'clang, lld, wasi-libc and the wasm32 builtins (libclang-rt-dev-wasm32)';
    },
    prepare: onNode('library', ({ name }) => built(CLANG, join(SOURCES, 'c', `${name}.c`), [])),
  },
  { name: 'interp', title: 'Theta interpreter', league: 'interpreted', prepare: onNode('interpreter', thetaSource) },
  {
    name: 'python',
    title: 'CPython',
    league: 'interpreted',
    version: ['python3', '--version'],
    lacks: () => (succeeds(['python3', '-c', 'import resource']) ? undefined : 'python3 on a Unix'),
    prepare: ({ name }, size) => ['python3', '-B', join(SOURCES, 'python/probe.py'), name, String(size)],
  },
];

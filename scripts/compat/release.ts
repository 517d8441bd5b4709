/** Builds the released commit outside the tree, and keeps what it gives there. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { writeAtomically } from '../../stage0/host/node/atomic-write.js';
import { TODAY } from './product.js';

export const RELEASE = 'd85fad0';

const CACHES = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
const CACHE = join(process.env.THETA_COMPAT_CACHE || join(CACHES, 'theta-compat'), RELEASE);

/** A generated program's tree, which only the release's own code looks into. */
export type ProgramTree = { readonly parts: unknown };

/** What the release has in its source but does not export. These types describe that commit, not today's files. */
export interface Internals {
  batchOf(seed: number, batch: number, runs: number): {
    number: number;
    sort: 'program' | 'type mutant' | 'text mutant';
    text: string;
    program?: { code: ProgramTree };
  }[];
  smallerPrograms(tree: ProgramTree, from: number): Iterable<{ smaller: ProgramTree; place: number }>;
  render(tree: ProgramTree): string;
  parseCase(file: string, source: string): { entry?: string; stdin: string; engines: string[] } | undefined;
  standardCapsules(): { name: string; examples: { code: string }[]; members: LibraryMember[] }[];
  fragmentOf(draft: { source: string; stdin: string }): Promise<string>;
  Script: new (statements: string) => { text: string };
}

interface LibraryMember {
  name: string;
  examples: { code: string }[];
}

const INTERNALS = `
  export { batchOf } from './stage0/fuzz/plan.ts';
  export { smallerPrograms } from './stage0/fuzz/shrink.ts';
  export { render } from './stage0/fuzz/generate/code.ts';
  export { parseCase } from './test/harness/cases.ts';
  export { standardCapsules } from './scripts/reference/capsules.ts';
  export { fragmentOf } from './stage0/playground/page/share.ts';
  export { Script } from './stage0/host/script.ts';
`;

export interface Release {
  readonly root: string;
  readonly internals: Internals;
}

function archiveOfRelease(): Buffer {
  try {
    return execFileSync('git', ['archive', RELEASE], { cwd: TODAY, maxBuffer: 1 << 30, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`git cannot give the commit ${RELEASE}; a shallow clone needs its history fetched`, { cause });
  }
}

/** The folder gets its name only when it is complete, so a build that is cut short is never used. */
function buildRelease(root: string): void {
  const input = archiveOfRelease();
  console.error(`Building the release ${RELEASE} in ${root}`);
  mkdirSync(CACHE, { recursive: true });
  const cwd = mkdtempSync(`${root}-`);
  try {
    execFileSync('tar', ['-x'], { cwd, input });
    execFileSync(process.execPath, ['scripts/setup.mjs'], { cwd, stdio: ['ignore', 2, 2] });
    if (!existsSync(root)) renameSync(cwd, root);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export async function openRelease(): Promise<Release> {
  const root = join(CACHE, 'build');
  if (!existsSync(root)) buildRelease(root);
  const [{ text }] = buildSync({
    stdin: { contents: INTERNALS, resolveDir: root },
    bundle: true, platform: 'node', format: 'esm', packages: 'external', write: false,
  }).outputFiles;
  const bundle = join(root, 'dist/internals.js');
  writeAtomically(bundle, text);
  return { root, internals: await import(pathToFileURL(bundle).href) };
}

/** Gives what `make` gave the first time that this key was asked for. The value must survive JSON. */
export async function cached<T>(key: string, make: () => Promise<T>): Promise<T> {
  const path = join(CACHE, `${key}.json.gz`);
  if (existsSync(path)) return JSON.parse(gunzipSync(readFileSync(path)).toString());
  const value = await make();
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, gzipSync(JSON.stringify(value)));
  return value;
}

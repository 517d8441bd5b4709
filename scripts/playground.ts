/** Builds the playground: one flat folder that any static host can serve. */
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { HOME, PLAYGROUND_PATH, STAGE1_PATH } from '../stage0/host/node/home.js';
import type { Example } from '../stage0/playground/protocol.js';
import type { Step } from './cache.js';
import { licences } from './licences.js';
import { manualName, manualPage } from './manual.js';

const SOURCES = 'stage0/playground';
const EXAMPLES = 'docs/examples';
const FIRST_EXAMPLE = 'welcome.th';
const BINARYEN = 'node_modules/binaryen';
/** What the toolchain reads of its installation. */
const LIBRARY = ['stdlib', 'stage1/runtime', 'dist/stdlib'];

const textOf = (path: string): string => readFileSync(join(HOME, path), 'utf8');

function filesBelow(folder: string): string[] {
  return readdirSync(join(HOME, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .sort();
}

/** Comments for tests and for a shell are taken out, and the input that they name goes into its box. */
function exampleOf(path: string): Example {
  const text = textOf(path);
  const lines = [...text.matchAll(/\/\/ stdin: ?(.*)/g)].map(([, line]) => `${line}\n`);
  const redirected = /^\/\/ +theta run \S+ < (\S+)$/m.exec(text)?.[1];
  const stdin = redirected ? textOf(`${EXAMPLES}/${redirected}`) : lines.join('');
  const source = text
    .replace(/^(?: *\/\/\n)?(?: *\/\/ (?:expect|stdin|engines):.*\n)+/gm, '')
    .replace(/^\/\/\n(?:\/\/ +theta run .*\n)+/gm, '')
    .replace(/ +\/\/ expect:.*/g, '')
    .replace(/\n+$/, '\n');
  return { name: basename(path, '.th').replace(/^./, (first) => first.toUpperCase()), source, stdin };
}

function examples(): Example[] {
  const first = `${EXAMPLES}/${FIRST_EXAMPLE}`;
  const paths = new Set([first, ...filesBelow(EXAMPLES).filter((path) => path.endsWith('.th'))]);
  return [...paths].map(exampleOf).filter(({ source }) => !/\b(?:File|Http)\.|^\s*(?:extern|link) /m.test(source));
}

/** Binaryen is already one minified module, so it is copied and not bundled. */
const binaryenBeside: Plugin = {
  name: 'binaryen',
  setup: (build) => build.onResolve({ filter: /^binaryen$/ }, () => ({ path: './binaryen.js', external: true })),
};

async function make(): Promise<void> {
  const folder = join(HOME, PLAYGROUND_PATH);
  const { outputFiles, metafile } = await build({
    absWorkingDir: HOME,
    entryPoints: { page: `${SOURCES}/page/main.ts`, worker: `${SOURCES}/worker/main.ts` },
    outdir: folder,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    define: { EXAMPLES: JSON.stringify(examples()) },
    plugins: [binaryenBeside],
    metafile: true,
    logLevel: 'silent',
    write: false,
  });
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const put = (name: string, content: string | Uint8Array): void => writeAtomically(join(folder, name), content);
  const copy = (path: string, name = basename(path)): void => put(name, readFileSync(join(HOME, path)));
  for (const { path, contents } of outputFiles) put(basename(path), contents);
  for (const path of [...filesBelow(`${SOURCES}/static`), STAGE1_PATH]) copy(path);
  copy(`${BINARYEN}/index.js`, 'binaryen.js');
  for (const path of filesBelow('docs')) {
    if (path.endsWith('.md')) put(manualName(path), manualPage(path, textOf(path)));
    else copy(path, manualName(path));
  }
  put('library.json', JSON.stringify(Object.fromEntries(LIBRARY.flatMap(filesBelow).map((at) => [at, textOf(at)]))));
  put('licences.txt', licences([metafile], [BINARYEN]));
}

export const playground: Step = {
  name: 'playground',
  inputs: ['stage0', 'scripts', 'docs', ...LIBRARY, STAGE1_PATH, 'package-lock.json'],
  outputs: ['index.html', 'page.js', 'worker.js', 'binaryen.js', 'stage1.wasm', 'library.json']
    .map((name) => `${PLAYGROUND_PATH}/${name}`),
  make,
};

/** A library's bindings in applications, installed from a tarball and bundled. */
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import * as vite7 from 'vite7';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '../../stage0/host/index.js';
import { CHROMIUM, openTab } from '../harness/browser.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'theta bundlers-')));
afterAll(() => rmSync(folder, { recursive: true }));

const root = join(folder, 'app');
const run = (command: string) => execSync(command, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
const sources = { 'Lib.th': 'capsule Lib { inc = (n<Number>) -> n + 1 }' };
const { wasm, bindings } = await compile({ file: 'Lib.th', sources }, { bindings: { wasmName: 'lib.wasm' } });
const USE = 'then((lib) => console.log(String([1, 2].map(lib.inc))))';

for (const [path, contents] of Object.entries({
  'lib/package.json': '{ "name": "counting", "version": "1.0.0", "exports": "./out/lib.mjs" }',
  'lib/out/lib.mjs': bindings!.js,
  'lib/out/lib.wasm': wasm!,
  'app/package.json': '{ "name": "app", "private": true }',
  'app/index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'app/main.js': `import { load } from 'counting'; load().${USE};`,
  'app/given.js': `import { load } from 'counting';
    load({}, { wasm: new Uint8Array(${JSON.stringify([...wasm!])}) }).${USE};`,
})) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), contents);
}
run('npm install --offline --no-audit --no-fund ' + run('npm pack --silent ../lib').trim());

describe.each([['esm', 'mjs'], ['cjs', 'cjs']] as const)('esbuild to %s', (format, extension) => {
  const bundled = async (name: string) => {
    const outfile = `100% ${format}/${name}.${extension}`;
    const options = { absWorkingDir: root, entryPoints: [`${name}.js`], bundle: true, format, outfile };
    expect((await esbuild.build({ ...options, platform: 'node' })).warnings).toEqual([]);
    return () => run(`node "${outfile}"`);
  };

  test('takes the bytes', async () => {
    expect((await bundled('given'))()).toBe('2,3\n');
  });

  test('finds the module beside the bundle, and says so if it is missing', async () => {
    const start = await bundled('main');
    expect(start).toThrow(/cannot load file:.*lib\.wasm: .* Put the module there, or give `wasm`/);
    copyFileSync(join(folder, 'lib/out/lib.wasm'), join(root, `100% ${format}/lib.wasm`));
    expect(start()).toBe('2,3\n');
  });
});

describe.skipIf(!CHROMIUM).each([['Vite 7', vite7], ['Vite 8', vite]])('%s', (name, api) => {
  const { build, createServer, preview } = api;
  const address = { host: '127.0.0.1', port: 0 };
  const config = { root, configFile: false, logLevel: 'silent', server: address, preview: address } as const;

  async function firstLogOf(server: { resolvedUrls: { local: string[] } | null; close(): Promise<void> }) {
    onTestFinished(() => server.close());
    const tab = await openTab();
    const logged = new Promise((resolve, reject) => {
      tab.on('pageerror', reject).on('console', (line) => line.type() === 'log' && resolve(line.text()));
    });
    await tab.goto(server.resolvedUrls!.local[0]);
    return logged;
  }

  test('the dev server', async () => {
    const cacheDir = join(root, 'node_modules', `.${name.replace(' ', '')}`);
    expect(await firstLogOf(await (await createServer({ ...config, cacheDir })).listen())).toBe('2,3');
    expect(readFileSync(join(cacheDir, 'deps/counting.js'), 'utf8')).toContain('lib.wasm');
  });

  test('a build', async () => {
    await build({ ...config, build: { assetsInlineLimit: 0 } });
    expect(await firstLogOf(await preview(config))).toBe('2,3');
  });
});

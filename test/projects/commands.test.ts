/** The commands, the API and the language server find one and the same project. */
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findProject } from '../../stage0/host/index.js';
import { Client } from '../lsp/client.js';
import { app, manifest, sandbox, shapes, side, under } from './fixtures.js';

const SHOP = {
  'package.json': manifest({ name: 'shop', theta: { source: 'src', exports: ['Cart'] } }),
  'src/Main.th': 'link Cart\n\ncapsule Main {\n  main = () -> Cart.total + List.length(System.args())\n}\n',
  'src/Cart.th': 'capsule Cart {\n  total = 2\n}\n',
  'test/Helper.th': 'capsule Helper {\n  two = 2\n}\n',
  'test/unit/CartTest.th': "link Cart from 'shop'\nlink Helper\n\n" +
    "capsule CartTest {\n  testTotal = () -> Test.equal(Cart.total, Helper.two)\n}\n",
};

test('bare commands work on the whole project from any folder in it', async () => {
  const { shell, succeed } = sandbox({ ...SHOP, 'src/Stray.th': 'capsule Stray { n = 1 + true }' });
  expect(await succeed('test/unit', 'theta run -- a.th b; theta test')).toMatch(/^4\n.*1 passed/s);
  expect(await shell('test', 'theta check'))
    .toMatchObject({ status: 1, stderr: expect.stringContaining('../src/Stray.th:1') });
  expect(await succeed('test', 'theta check . unit/CartTest.th; theta fmt')).toBe('../src/Stray.th\n');
});

test('a bare check reports an export that nothing declares, and a bare run a missing main file', async () => {
  const { shell } = sandbox({
    'package.json': manifest({ theta: { exports: ['Crat'] } }),
    'Cart.th': SHOP['src/Cart.th'],
  });
  expect((await shell('.', 'theta check')).stderr).toMatch(/^package.json:4:7: .*declares the capsule `Crat`/);
  expect(await shell('.', 'theta run'))
    .toMatchObject({ status: 1, stderr: expect.stringContaining('main file is not there') });
});

test('without a manifest, a link is also tried from the current folder, and a command needs its file', async () => {
  const { shell, succeed } = sandbox({
    'Cart.th': SHOP['src/Cart.th'],
    'List.th': 'capsule List {}',
    'tools/Main.th': `link List\n${SHOP['src/Main.th']}`,
  });
  expect(await succeed('.', 'theta run tools/Main.th; theta check tools')).toBe('2\n');
  expect(await shell('.', 'theta run')).toMatchObject({ status: 2, stderr: expect.stringContaining('is missing') });
});

test('new projects are clean, and a new library packs its source alone', async () => {
  const { succeed } = sandbox();
  await succeed('.', "theta new 'Mon Café'; theta new --lib theta-list");
  expect(await succeed("'Mon Café/test'", 'theta check GreetingTest.th; theta test')).toContain('2 passed');
  const packed = await succeed('theta-list', 'theta check --deny-warnings; theta fmt --check; npm pack --json');
  const [{ files }] = JSON.parse(packed) as [{ files: { path: string }[] }];
  expect(files.map(({ path }) => path).sort()).toEqual(['README.md', 'package.json', 'src/MyList.th']);
});

test('the API describes a project', () => {
  const { folder } = sandbox(SHOP);
  expect(findProject(join(folder, 'test/Helper.th'))).toEqual({
    name: 'shop',
    folder,
    source: join(folder, 'src'),
    main: join(folder, 'src/Main.th'),
    exports: ['Cart'],
    files: ['src/Cart.th', 'src/Main.th', 'test/Helper.th', 'test/unit/CartTest.th'].map((path) => join(folder, path)),
    diagnostics: [],
  });
  expect(findProject(sandbox().folder)).toBeUndefined();
});

/** The editor's workspace is `opened`, which need not be the project's folder. */
async function editorOn(files: Record<string, string>, opened: string): Promise<Client> {
  const client = new Client(join(realpathSync(sandbox(files).folder), opened));
  onTestFinished(async () => void (await client.stop()));
  await client.start();
  return client;
}

test('in an editor a test file is clean, a rename reaches it, and a fault in the manifest shows', async () => {
  const client = await editorOn(SHOP, 'src');
  const renamed = await client.rename('Cart.th', '‸total', 'sum');
  expect(Object.keys(renamed).sort()).toEqual(['../test/unit/CartTest.th', 'Cart.th', 'Main.th']);
  expect(await client.type('../test/unit/CartTest.th')).toEqual([]);
  client.save({ '../package.json': manifest({ name: 'shop', theta: { source: 'src', mian: 'x' } }) });
  await client.type('Cart.th');
  expect(await client.until('../package.json', () => true))
    .toMatchObject([{ message: expect.stringContaining('mian') }]);
});

test('an editor follows links into dependencies, and will not rename there', async () => {
  const client = await editorOn({
    ...app({ left: '*', right: '*' }),
    ...under('node_modules/left', side('Left', '*')),
    ...under('node_modules/right', side('Right', '*')),
    ...under('node_modules/@acme/shapes', shapes('1.9.0')),
    ...under('node_modules/right/node_modules/@acme/shapes', shapes('1.10.0')),
  }, '.');
  expect(await client.type('src/Main.th')).toEqual([]);
  expect(await client.places('definition', 'src/Main.th', 'Util.‸name'))
    .toEqual([expect.stringMatching(/^src\/Util.th/)]);
  expect(await client.places('references', 'src/Main.th', 'R.‸make'))
    .toEqual([expect.stringMatching(/^node_modules\/right\/Right.th/), expect.stringMatching(/^src\/Main.th/)]);
  const offered = await client.ask<{ label: string }[]>('completion', 'src/Main.th', 'link ‸Left');
  expect(offered.map(({ label }) => label)).toEqual(expect.arrayContaining(['Left', 'Right', 'Util']));
  await expect(client.rename('src/Main.th', 'Left.‸about', 'other')).rejects.toThrow('belongs to an installed package');
});

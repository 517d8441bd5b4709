import { cpSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkProgram, compiledStage1, type Files, filesInMemory, Workspace } from '../../stage0/host/core.js';
import { readText } from '../../stage0/host/sources/files.js';
import { storedTree } from '../../stage0/host/sources/library-trees.js';
import { diskFiles } from '../../stage0/host/sources/node/disk-files.js';
import { HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { parseModule } from '../../stage0/syntax/index.js';
import { mainOf, outcomeOf, project } from '../harness/cli.js';

const home = diskFiles(HOME);
const stage1 = compiledStage1(home.read(STAGE1_PATH)!);

function checkWatching(text: string) {
  const read: string[] = [];
  const watched: Files = { ...home, read: (path) => (read.push(path), home.read(path)) };
  const workspace = new Workspace({ file: 'a.th' }, filesInMemory({ 'a.th': text }), watched);
  const { diagnostics } = checkProgram(stage1, workspace);
  return { diagnostics, read: read.sort() };
}

test('a check reads only the standard capsules in use', () => {
  const read = ['stdlib/IO.th', 'stdlib/Prelude.th'];
  expect(checkWatching(mainOf('IO.println(1)'))).toEqual({ diagnostics: [], read });
});

const capsules = home.list('stdlib').filter(({ isFolder }) => !isFolder).map(({ name }) => name.replace('.th', ''));

test.each(capsules)('the signatures of %s find all that they need', (name) => {
  const { diagnostics } = checkWatching(`link Theta.${name}\n${mainOf('1')}`);
  expect(diagnostics).toMatchObject([{ message: `the link to \`Theta.${name}\` is never used` }]);
});

test('a stored tree is used only for the text that it was made of', () => {
  const text = readText(home, 'stdlib/List.th');
  expect(storedTree(home, 'List.th', text)).toEqual(parseModule(text));
  expect(storedTree(home, 'List.th', text.replace('length', 'lenght'))).toBeUndefined();
});

test("the checker's cached machine code is passed over once it is damaged", async () => {
  const { folder, launch } = project({ 'package.json': '{}', 'a.th': mainOf('1 + true') });
  for (const part of ['dist', 'stdlib']) cpSync(join(HOME, part), join(folder, part), { recursive: true });
  const check = () => outcomeOf(launch(process.execPath, ['dist/theta.cjs', 'check', 'a.th']));
  const without = await check();
  expect(without).toMatchObject({ status: 1, stderr: expect.stringContaining('a.th:2:') });

  for (const name of ['stage1.code', 'stage1.code.stamp']) {
    cpSync(join(HOME, '.cache', name), join(folder, '.cache', name));
  }
  truncateSync(join(folder, '.cache/stage1.code'), 1000);
  expect(await check()).toEqual(without);
  writeFileSync(join(folder, '.cache/stage1.code.stamp'), '');
  expect(await check()).toEqual(without);
});

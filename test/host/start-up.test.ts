import { expect, test } from 'vitest';
import { checkProgram, compiledStage1, type Files, filesInMemory, Workspace } from '../../stage0/host/core.js';
import { readText } from '../../stage0/host/sources/files.js';
import { storedTree } from '../../stage0/host/sources/library-trees.js';
import { diskFiles } from '../../stage0/host/sources/node/disk-files.js';
import { HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { parseModule } from '../../stage0/syntax/index.js';
import { mainOf } from '../harness/cli.js';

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

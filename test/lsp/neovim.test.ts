/** Neovim, set up by the very lines that the manual gives. Skipped where it is not installed. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { HOME } from '../../stage0/host/node/home.js';
import { outcomeOf, project, THETA } from '../harness/cli.js';

const PATH = process.env.PATH ?? '';
const hasNeovim = PATH.split(delimiter).some((folder) => existsSync(join(folder, 'nvim')));

test.skipIf(!hasNeovim)('Neovim fixes, explains and renames across a project', async () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(HOME, 'docs/editors.md'), 'utf8'))!;
  const { folder, launch } = project({
    '.home/nvim/init.lua': setUp,
    '.home/theta': '#!/bin/sh\nexec "$NODE" "$THETA" "$@"\n',
    'package.json': '{ "theta": { "source": "src" } }',
    'src/Cart.th': 'capsule Cart {\n  /// What it costs.\n  total = (count<Number>) -> @Some(count * 2)\n}\n',
    'src/Main.th': `capsule Main {
  first = List.first([Cart.total(2)])
  main = () -> match first {
    @Some(_) -> '😀'
  }
}
`,
    'test/CartTest.th': 'link Cart\ncapsule CartTest { two = Cart.total(1) }\n',
  });
  const home = join(folder, '.home');
  chmodSync(join(home, 'theta'), 0o755);
  const editor = launch('nvim', ['--headless', '-n', '-i', 'NONE', '-c', 'lua dofile(vim.env.SCRIPT)'], {
    ...Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home])),
    PATH: home + delimiter + PATH,
    NODE: process.execPath,
    THETA,
    SCRIPT: join(HOME, 'test/lsp/neovim.lua'),
  });
  editor.stdin.end();
  const { stdout, stderr } = await outcomeOf(editor);
  expect(JSON.parse(stdout), stderr).toEqual({
    filetype: 'theta',
    opened: ['`Cart` is not defined'],
    hover: expect.stringMatching(/total<Some<Number>> = \(count<Number>\)[^]*What it costs/),
    signature: expect.stringContaining('(count<Number>)'),
    caller: ['expected `String`, but found `Number`'],
  });
  expect(readFileSync(join(folder, 'src/Main.th'), 'utf8')).toBe(`link Cart

capsule Main {
  first = List.first([Cart.sum(2)])
  main = () -> match first {
    @Some(_) -> '😀'
    :none -> panic('not written yet')
  }
}
`);
  expect(readFileSync(join(folder, 'test/CartTest.th'), 'utf8')).toContain('Cart.sum(1)');
});

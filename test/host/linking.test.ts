import { describe, expect, test } from 'vitest';
import { check, run } from '../../stage0/host/index.js';

const tool = (name: string, value: number | string) => `capsule ${name} { value = ${value} }`;
const using = (name: string) => `link ${name}\ncapsule Main { main = () -> ${name}.value }`;

// Each stage has a linker of its own.
describe.each(['interp', 'wasm'] as const)('%s finds a capsule', (engine) => {
  test.each<[string, string, Record<string, string>]>([
    ['by its folders', 'A.B', { 'app/A/B.th': tool('A.B', 1), 'app/A.B.th': tool('A.B', 2) }],
    ['by its dotted name', 'A.B', { 'app/A.B.th': tool('A.B', 1), 'app/x.th': tool('A.B', 2) }],
    ['beside the entry first', 'A', { 'app/A.th': tool('A', 1), 'lib/A.th': tool('A', 2) }],
    ['in a search folder', 'A', { 'lib/A.th': tool('A', 1) }],
    ['by what a file declares', 'A', { 'lib/deep/x.th': tool('A', 1), 'app/y.th': tool('AB', 2), 'app/z.th': '}{' }],
    ['past a file that only bears its name', 'A', { 'app/A.th': tool('B', 2), 'app/x.th': tool('A', 1) }],
    ['outside dot folders', 'A', { 'app/x.th': tool('A', 1), 'app/.old/x.th': tool('A', 2) }],
    ['outside node_modules', 'A', { 'app/x.th': tool('A', 1), 'app/node_modules/x.th': tool('A', 2) }],
    ['before the standard one', 'Math', { 'app/x.th': tool('Math', 1) }],
    ['in a cycle', 'A', {
      'app/A.th': 'link B\ncapsule A { value = B.value; one = 1 }',
      'app/B.th': `link A\n${tool('B', 'A.one')}`,
    }],
  ])('%s', async (_, name, files) => {
    const sources = { 'app/Main.th': using(name), 'lib/Unused.th': tool('Unused', 0), ...files };
    const result = await run({ file: 'app/Main.th', sources, searchPaths: ['lib'] }, { engine });
    expect(result).toMatchObject({ stdout: '1\n', diagnostics: [] });
  });

  test('once where search folders overlap', async () => {
    const sources = { 'Main.th': using('A'), 'lib/x.th': tool('A', 1) };
    expect((await run({ file: 'Main.th', sources, searchPaths: ['./lib', 'lib/'] }, { engine })).stdout).toBe('1\n');
  });
});

test.each<[string, Record<string, string>, string, string]>([
  ['a missing capsule', { 'Main.th': using('A') }, 'Main.th', 'There is no A.th'],
  ['a misspelt capsule', { 'Main.th': using('Shaeps'), 'Shapes.th': tool('Shapes', 1) }, 'Main.th', 'mean `Shapes`'],
  ['a misspelt standard capsule', { 'Main.th': using('Theta.Strng') }, 'Main.th', 'mean `Theta.String`'],
  ['a file with another capsule', { 'Main.th': using('A'), 'A.th': tool('B', 1) }, 'Main.th', 'A.th declares only `B`'],
  ['two candidates', { 'Main.th': using('A'), 'x.th': tool('A', 1), 'y.th': tool('A', 2) }, 'Main.th', 'more than one'],
  ['a name used twice', { 'Main.th': using('A'), 'A.th': `${tool('A', 1)}\n${tool('Main', 1)}` }, 'A.th', 'twice'],
  ['an internal capsule', { 'Main.th': using('Theta.Internal.Primitive') }, 'Main.th', 'is internal'],
  ['a reserved name', { 'Main.th': tool('Theta.Mine', 1) }, 'Main.th', 'reserved'],
  ['a broken linked file', { 'Main.th': `link A\n${using('A')}`, 'A.th': tool('A', '1 +') }, 'A.th', 'expect'],
])('reports %s once', async (_, sources, file, text) => {
  const { diagnostics } = await check({ file: 'Main.th', sources });
  expect(diagnostics).toMatchObject([{ file, severity: 'error' }]);
  expect(JSON.stringify(diagnostics[0])).toContain(text);
});

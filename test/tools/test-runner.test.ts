import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { ENGINES } from '../../stage0/host/index.js';
import { mainOf, outcomeOf, project } from '../harness/cli.js';
import { report } from './test-report.js';

const SUITE = `link Lib
capsule First {
  lazy = IO.print('computed ')
  testDiffers = () -> { lazy; Test.equal(['a but got b', 1], ['a but got b', Lib.two]) }
  priv testAgain = () -> { lazy; false }
  testErr = () -> @Err('no')
  testExit = () -> System.exit(3)
  testWithParameter = (n<Number>) -> panic('not a test')
  testValue = 1
  main = () -> panic('not a test')
}
capsule Second { testPasses = () -> IO.println('unseen') } // The last line has no end.`;

const FILES = { 'test/Suite.th': SUITE, 'src/Lib.th': 'capsule Lib { two = 2 }', 'Draft.th': 'not Theta at all' };

test.each(ENGINES)('each test runs on its own, and a failure shows its place and difference: %s', async (engine) => {
  const { text, ...tally } = await report(FILES, { engine });
  expect(tally).toEqual({ passed: 1, failed: 4, filteredOut: 0, rejected: 0 });
  expect(text.replace(/^ +\d* \|.*\n/gm, '')).toBe(`FAIL First.testDiffers
test/Suite.th:4:31: error: the values differ
  expected: ['a but got b', 2]
    actual: ['a but got b', 1]
                            ^
  It printed:
    computed
FAIL First.testAgain
test/Suite.th:5:8: error: the test gave false
  It printed:
    computed
FAIL First.testErr
test/Suite.th:6:3: error: the test gave @Err { error: 'no' }
FAIL First.testExit
test/Suite.th:7:3: error: the test exited with status 3
ok   Second.testPasses
`);
});

test('a filter takes part of a full name, in any case', async () => {
  const text = 'ok   Second.testPasses\n';
  expect(await report(FILES, { filter: 'second.' })).toMatchObject({ passed: 1, failed: 0, filteredOut: 4, text });
});

test('a file with errors does not stop the others', async () => {
  const files = { 'A.th': 'capsule A { testA = () -> }', 'B.th': 'capsule B { testB = () -> nothing }', ...FILES };
  const text = expect.stringMatching(/^A.th:1:27: error[^]*B.th:1:27: error: `nothing`/);
  expect(await report(files, { filter: 'testB' })).toMatchObject({ rejected: 2, text });
  expect(await report(files)).toMatchObject({ rejected: 2, passed: 1 });
});

test('a test that does not end fails', async () => {
  const files = { 'A.th': 'capsule A { testSpin<Void> = () -> testSpin() }' };
  const text = expect.stringContaining('time limit');
  expect(await report(files, { limits: { timeMs: 200 } })).toMatchObject({ failed: 1, text });
});

describe('the commands', () => {
  test('a new project runs, passes its tests and is formatted', async () => {
    const { theta } = project();
    expect((await theta('test')).stderr).toMatch(/^error: there are no tests/);
    expect((await theta('new', 'my app')).stdout).toContain("cd 'my app'");
    expect(await theta('run', 'my app/Main.th')).toEqual({ status: 0, stdout: 'Hello, world!\n', stderr: '' });
    expect(await theta('test')).toEqual({ status: 0, stdout: expect.stringMatching(/\n2 passed\n$/), stderr: '' });
    expect(await theta('fmt', '--check')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(await theta('new', 'my app')).toMatchObject({ status: 1, stderr: expect.stringContaining('not empty') });
  });

  test('--watch stops a program that still runs when a linked file changes', async () => {
    const waiting = "capsule Lib { f = () -> { IO.println('first'); IO.readAll() } }";
    const { folder, start } = project({ 'Main.th': `link Lib\n${mainOf('Lib.f()')}`, 'lib/Lib.th': waiting });
    const child = start(['run', '--watch', 'Main.th', '--', '--watch']);
    const outcome = outcomeOf(child);
    let seen = '';
    child.stdout.on('data', (text) => (seen += text));
    const printed = (text: string) => vi.waitUntil(() => seen.includes(text), { timeout: 60_000 });
    await printed('first');
    writeFileSync(join(folder, 'lib/Lib.th'), 'capsule Lib { f = () -> System.args() }');
    await printed("['--watch']");
    child.kill();
    expect(await outcome).toMatchObject({ status: 143, stderr: expect.stringContaining('lib/Lib.th has changed') });
  });
});

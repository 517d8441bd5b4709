/** Holds `File` on every engine to one model, over random trees, links, permissions and a second writer. */
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile, ENGINES } from '../../stage0/host/index.js';
import { HOME } from '../../stage0/host/node/home.js';
import { type Call, FAILS, Model } from './files/model.js';

interface Step { isProgram: boolean; call: Call }

/** What running Theta needs. The player gets a copy, as the user that it becomes may have no way into the clone. */
const INSTALLATION = ['package.json', 'dist', 'stdlib', 'node_modules/binaryen/index.js',
  'node_modules/binaryen/package.json', 'node_modules/@wasmer/sdk', 'test/world/shell.th'];

let home: string;
let player: ChildProcess;

beforeAll(async () => {
  home = fs.mkdtempSync(join(tmpdir(), 'theta-home-'));
  for (const path of INSTALLATION) {
    fs.cpSync(join(HOME, path), join(home, path), { recursive: true, dereference: true });
  }
  const [api, shell, module] = ['dist/index.js', 'test/world/shell.th', 'shell.wasm'].map((path) => join(home, path));
  fs.writeFileSync(module, (await compile(shell)).wasm!);
  for (const path of ['.', ...fs.readdirSync(home, { recursive: true })]) fs.chmodSync(join(home, `${path}`), 0o755);
  player = fork(join(HOME, 'test/properties/files/player.mjs'), [api, shell, module], { cwd: home, execArgv: [] });
});

afterAll(() => {
  player?.kill();
  fs.rmSync(home, { recursive: true, force: true });
});

/** Gives the program's answers, which are the same on every engine down to the words of an error. */
async function holdToModel(setUp: Call[], steps: Step[]): Promise<unknown[]> {
  const model = new Model();
  // The second writer does only what the model allows. If the disk then refuses, the model is wrong.
  const allows = (call: Call) => model.perform(call) !== FAILS;
  const before = setUp.filter(allows);
  const answers: unknown[] = [];
  const during = steps.filter(({ isProgram, call }) => (isProgram ? answers.push(model.perform(call)) : allows(call)));
  let expected = answers.map((answer) => (answer === FAILS ? { error: expect.any(String) } : answer));
  for (const engine of ENGINES) {
    player.send({ engine, before, during });
    const [outcome] = await once(player, 'message');
    expect(outcome, engine).toEqual({ status: 0, stderr: '', answers: expected, tree: model.tree() });
    expected = outcome.answers;
  }
  return expected;
}

const program = (...call: Call): Step => ({ isProgram: true, call });
const other = (...call: Call): Step => ({ isProgram: false, call });
const failure = (reason: string) => ({ error: expect.stringContaining(reason) });

describe.skipIf(process.platform === 'win32')('on every engine', () => {
  test('a write into a read-only folder fails at once, so that a move can keep the original', async () => {
    const answers = await holdToModel([['makeFolder', 'a'], ['chmod', 'a', '555']], [program('write', 'a/b', 'text')]);
    expect(answers).toEqual([failure('permission is denied')]);
  });

  test('removing a link leaves what it leads to', async () => {
    const tree: Call[] = [
      ['makeFolder', 'a'], ['makeFolder', 'b'], ['append', 'b/c', 'photo'], ['symlink', 'a/b', '../b'],
    ];
    const answers = await holdToModel(tree, [program('remove', 'a/b'), program('remove', 'a'), program('read', 'b/c')]);
    expect(answers).toEqual([null, null, 'photo']);
  });

  test('appends by any name and by any writer are all kept, and a dangling link stays a link', async () => {
    const tree: Call[] = [['append', 'a', '1'], ['symlink', 'b', 'a'], ['link', 'c', 'a'], ['symlink', 'd', 'e']];
    const answers = await holdToModel(tree, [
      program('append', 'b', '2'), other('append', 'a', '3'), program('append', 'a', '4'), program('read', 'c'),
      other('append', 'f', 'theirs'), program('append', 'f', ', ours'), program('write', 'd', 'new'),
    ]);
    expect(answers).toEqual([null, null, '1234', null, null]);
  });

  test('random calls do what the model does', async () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const inside = (depth: number) => fc.tuple(...Array(depth).fill(name)).map((names) => names.join('/'));
    const path = fc.oneof(
      { arbitrary: inside(1), weight: 8 },
      { arbitrary: inside(2), weight: 8 },
      inside(3),
      fc.constantFrom('../out/a', '../out/b'),
    );
    const target = fc.oneof(name, inside(2), name.map((each) => `../${each}`), fc.constantFrom('.', '..', '../out/a'));
    const text = fc.constantFrom('', 'x', 'yé\n', '😀');
    const mode = fc.constantFrom('755', '555', '555', '444', '644', '300', '0');
    const call = (names: string[], ...rest: fc.Arbitrary<string>[]) =>
      fc.tuple(fc.constantFrom(...names), path, ...rest) as fc.Arbitrary<Call>;
    const theirs = fc.oneof(
      call(['makeFolder', 'makeFolder', 'remove']), call(['append'], text), call(['append'], text),
      call(['symlink'], target), call(['link'], path), call(['chmod'], mode),
    );
    const ours = fc.oneof(
      call(['write', 'append'], text), call(['remove', 'makeFolder']), call(['read', 'list', 'exists', 'isFolder']),
    );
    const step = fc.oneof(ours.map((each) => program(...each)), theirs.map((each) => other(...each)));

    const seen: unknown[] = [];
    const trees = fc.array(theirs, { maxLength: 40, size: 'max' });
    await fc.assert(fc.asyncProperty(trees, fc.array(step, { maxLength: 150, size: 'max' }), async (tree, steps) => {
      seen.push(...await holdToModel(tree, steps));
    }), { seed: Number(process.env.FILES_SEED ?? 1), numRuns: Number(process.env.FILES_RUNS ?? 20), unbiased: true });
    const reasons = ['permission is denied', 'outside the folders', 'in a circle', 'not empty', 'no such file'];
    expect(seen).toEqual(expect.arrayContaining([null, ...reasons.map(failure)]));
  });
});

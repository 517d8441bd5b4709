/** The fuzzer's cost oracle. `test/properties/engines.test.ts` has its seeded campaign. */
import { expect, onTestFinished, test } from 'vitest';
import { CONTAINERS } from '../../stage0/fuzz/costs/containers.js';
import { LEAVES } from '../../stage0/fuzz/costs/leaves.js';
import { simplerLoops, type UpdateLoop } from '../../stage0/fuzz/costs/loops.js';
import { COSTS_MARK, faultIn } from '../../stage0/fuzz/costs/oracle.js';
import { programOf } from '../../stage0/fuzz/costs/program.js';
import { verdictsOf } from '../../stage0/fuzz/findings.js';
import { Lab } from '../../stage0/fuzz/lab.js';
import { loopsOf } from '../../stage0/fuzz/plan.js';
import { type Step, withPrerequisites } from '../../stage0/fuzz/steps.js';
import { project } from '../harness/cli.js';

async function faultsOf(texts: string[], step: Step) {
  const lab = new Lab(60_000);
  onTestFinished(() => lab.close());
  const subjects = texts.map((text) => ({ text, steps: withPrerequisites(step) }));
  const faults = [];
  for await (const [subject, { fault }] of verdictsOf(lab, subjects)) faults[subjects.indexOf(subject)] = fault;
  return faults;
}

const sized = (round: string): string => `${COSTS_MARK}capsule Main {
  main = () -> {
    n = Option.unwrap(Number.parse(System.args()[0]))
    xs = List.range(0, n)
    IO.println(List.sum(List.reduce(List.range(0, n), xs, (ys, i) -> ${round})))
  }
}
`;

test('every change and every way to put a part back is well typed, and cheap on both engines', async () => {
  const plain: UpdateLoop = { chain: [], leaf: 'list', changes: ['List.append'], isRecursive: false };
  const changes = Object.entries(LEAVES).flatMap(([leaf, { changes }]) =>
    Object.keys(changes).map((change) => ({ ...plain, leaf, changes: [change] })));
  const updates = Object.entries(CONTAINERS).flatMap(([container, { updates, sweeps }]) =>
    Object.keys({ ...updates, ...sweeps }).map((update) =>
      ({ ...plain, chain: [{ container, update, isWide: false, namesKey: false, hasHelper: false }] })));
  const loops = [...changes, ...updates];
  expect(await faultsOf(loops.map(programOf), 'cost at -O1')).toEqual(loops.map(() => undefined));
});

test('a loop that copies is a finding on the engine where it does, and spares the others of its batch', async () => {
  // The last reads anywhere in the old list after the update. The interpreter does so through its log of changes.
  const readsOld = '{ zs = List.set(ys, i, i % 7); List.set(zs, 0, ys[List.sum(List.take(zs, 2)) % n]) }';
  const rounds = ['List.set(ys, i, 1)', 'List.set(xs, i, -1)', readsOld];
  expect(await faultsOf(rounds.map(sized), 'cost at -O2')).toMatchObject([
    undefined,
    { step: 'cost in the interpreter', kind: 'growth' },
    { step: 'cost at -O2', kind: 'growth' },
  ]);
});

test('theta fuzz puts a file that takes a size before the cost oracle', async () => {
  const { theta } = project({ 'a.th': sized('List.set(xs, i, -1)') });
  const stdout = expect.stringMatching(/^cost in the interpreter: a round copies \d+ items at size 256, but \d+ at/);
  expect(await theta('fuzz', 'a.th')).toMatchObject({ status: 1, stdout });
});

test('a logarithmic factor is allowed, but not another output or a failure', () => {
  const runs = (small: number, large: number, outcome = { status: 0, stdout: '1\n', stderr: '' }) =>
    [{ outcome, work: 256 * small }, { outcome, work: 2048 * large }];
  const failing = runs(1, 1, { status: 70, stdout: '', stderr: 'error: no\n' });
  expect(faultIn(runs(80, 110), runs(1, 1))).toBeUndefined();
  expect(faultIn(runs(40, 260), runs(1, 1))?.kind).toBe('growth');
  expect(faultIn(runs(1, 1, { status: 0, stdout: '2\n', stderr: '' }), runs(1, 1))?.kind).toBe('stdout');
  expect(faultIn(failing, failing)?.kind).toBe('failure');
});

test('loops depend on the seed alone, and each shrinks to the simplest', () => {
  const loops = (seed: number) => loopsOf(seed, 0, 50).map(({ loop }) => loop!);
  expect(loops(7)).toEqual(loops(7));
  expect(loops(7)).not.toEqual(loops(8));
  const simplest = (loop: UpdateLoop): UpdateLoop => {
    const simpler = simplerLoops(loop).at(-1);
    return simpler ? simplest(simpler) : loop;
  };
  const expected = { chain: [], leaf: 'list', changes: ['spread and append'], isRecursive: false };
  for (const loop of loops(7)) expect(simplest(loop)).toEqual(expected);
});

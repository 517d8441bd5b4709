import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { investigate, verdictsOf } from '../../stage0/fuzz/findings.js';
import { CONSTRUCTS } from '../../stage0/fuzz/generate/constructs.js';
import { keyType } from '../../stage0/fuzz/generate/declarations.js';
import { Dice } from '../../stage0/fuzz/generate/dice.js';
import { withRenamings } from '../../stage0/fuzz/generate/names.js';
import { tuplePattern } from '../../stage0/fuzz/generate/patterns.js';
import { introduce, topScope, Unit } from '../../stage0/fuzz/generate/scope.js';
import { builtIn, isClosed, NUMBER, STRING, T, variadic } from '../../stage0/fuzz/generate/types.js';
import { SEVERAL_FILES } from '../../stage0/fuzz/files.js';
import { compareOutcomes, expectedOutcome, findingFile, programFromSeed, programs } from '../../stage0/fuzz/index.js';
import { Lab } from '../../stage0/fuzz/lab.js';
import { batchOf } from '../../stage0/fuzz/plan.js';
import { type Subject, type Verdict, withPrerequisites } from '../../stage0/fuzz/steps.js';
import { run } from '../../stage0/host/index.js';
import { mainOf, project } from '../harness/cli.js';

function openLab(runLimitMs: number = 60_000): Lab {
  const lab = new Lab(runLimitMs);
  onTestFinished(() => lab.close());
  return lab;
}

async function verdictsFor(lab: Lab, texts: string[]): Promise<Verdict[]> {
  const subjects: Subject[] = texts.map((text) => ({ text, steps: withPrerequisites('interpreter') }));
  const verdicts: Verdict[] = [];
  for await (const [subject, verdict] of verdictsOf(lab, subjects)) verdicts[subjects.indexOf(subject)] = verdict;
  return verdicts;
}

describe('the generator', () => {
  test('depends on the seed alone', () => {
    const texts = (seed: number, runs: number) => batchOf(seed, 1, runs).map(({ text }) => text);
    expect(texts(7, 120)).toEqual(texts(7, 120));
    expect(texts(7, 120).slice(0, 20)).toEqual(texts(7, 110).slice(0, 20));
    expect(texts(8, 120).filter((text) => texts(7, 102).includes(text))).toEqual([]);
  });

  test('uses every construct', () => {
    const used = new Set(Array.from({ length: 1000 }, (_, seed) => programFromSeed(seed).constructs).flat());
    expect(CONSTRUCTS.filter((construct) => !used.has(construct))).toEqual([]);
  });

  test('takes no type variable for a key, as it may stand for a function', () => {
    fc.assert(fc.property(fc.gen(), (draw) => {
      const nextInt = (min: number, max: number) => draw(() => fc.noBias(fc.integer({ min, max })));
      const scope = topScope(new Unit(new Dice({ nextInt } as fc.Random), ['Main'], false), 'Main', 1);
      introduce(scope, T);
      return isClosed(keyType(scope));
    }), { seed: 1, numRuns: 1000, endOnFailure: true });
  });

  test("writes a tuple's pattern so that it cannot be taken for a dict's", async () => {
    const union = variadic([builtIn('Dict', STRING, STRING), builtIn('Tuple', NUMBER, NUMBER)]);
    const arms = `${tuplePattern(['n1', 'n2'], union)} -> n1 * n2, _ -> 0`;
    const text = mainOf(`{ v<${union.text}> = { 2, 3 }; match v { ${arms} } }`);
    expect(await expectedOutcome(text)).toMatchObject({ status: 0, stdout: '6\n' });
  });

  test('renames only to words that the program has no other use for', () => {
    const text = 'Item1 Item2 Mode3 Item4 n5 n55 Dict<Number> List.map n5.a';
    const renamings = [['Mode3', 'List'], ['Item1', 'Dict'], ['Item2', 'List'], ['Item4', 'List'], ['n5', 'tag']]
      .map(([name, word]) => ({ name, word, isType: name.startsWith('Item') }));
    expect(withRenamings(text, renamings)).toBe('Item1 List Mode3 Item4 tag n55 Dict<Number> List.map tag.a');
  });

  test('writes programs that mean the same as one text and as several files', async () => {
    const some = Array.from({ length: 40 }, (_, seed) => programFromSeed(seed));
    const split = some.filter(({ files }) => Object.keys(files).length > 1).slice(0, 5);
    expect(split).toHaveLength(5);
    for (const { text, files } of split) {
      const [whole, apart] = [await expectedOutcome(text), await run({ file: 'Main.th', sources: files })];
      expect(compareOutcomes(whole!, apart)).toBeUndefined();
    }
  });

  test('shrinks to a small program that still runs', async () => {
    const isFreeOfGuards = fc.asyncProperty(programs, async ({ text, constructs }) =>
      !constructs.includes('guard') || (await expectedOutcome(text)) === undefined);
    const { counterexample, failures } = await fc.check(isFreeOfGuards, { seed: 3, verbose: true });
    const { text } = counterexample![0];
    expect(text.length).toBeLessThan(Math.min(700, failures[0][0].text.length / 2));
    expect(await expectedOutcome(text)).toBeDefined();
  });
});

describe('compareOutcomes', () => {
  const expected = { status: 70, stdout: 'a\nb\n', stderr: 'error: no\n  at Main.th:1:2 in Main.main\n' };

  test.each([
    [{ stderr: 'error: no\n  at Main.th:3:4\n' }, undefined],
    [{ stderr: 'error: no\n  in Main.main\n' }, undefined],
    [{ stderr: 'error: yes\n' }, 'on standard error, line 1 should be "error: no\\n", but is "error: yes\\n"'],
    [{ stdout: 'a\n' }, 'on standard output, line 2 should be "b\\n", but is nothing'],
    [{ stdout: 'a\nb\nc' }, 'on standard output, line 3 should be nothing, but is "c"'],
    [{ status: 71, stderr: 'error: leak\n' }, 'the exit status should be 70, but is 71 (error: leak)'],
  ])('with %j', (change, detail) => {
    expect(compareOutcomes(expected, { ...expected, ...change })?.detail).toBe(detail);
  });
});

describe('a batch', () => {
  const fine = mainOf('IO.println(1)');

  test('blames only the program that is at fault', async () => {
    const verdicts = await verdictsFor(openLab(), [fine, mainOf('1 + true'), mainOf("panic('as meant')")]);
    expect(verdicts.map(({ fault }) => fault?.step)).toEqual([undefined, 'checker', undefined]);
    expect(verdicts.map(({ panics }) => panics)).toEqual([false, undefined, true]);
  });

  test('keeps apart capsules of one name, and blames an error in any file on its program', async () => {
    const withPair = (member: string) =>
      `${SEVERAL_FILES}link Pair\ncapsule Pair { ${member} }\n${mainOf('IO.println(Pair.n)')}`;
    const texts = ['n = 1', 'n = 1 + true', "n<Number> = panic('as meant')", 'priv n = 1'].map(withPair);
    const verdicts = await verdictsFor(openLab(), texts);
    expect(verdicts.map(({ fault, panics }) => fault?.step ?? panics)).toEqual([false, 'checker', true, 'checker']);
  });

  test('goes on after a program that never ends', async () => {
    const endless = 'capsule Main {\n  spin<Number> = (n<Number>) -> spin(n + 1)\n  main = () -> spin(0)\n}\n';
    const verdicts = await verdictsFor(openLab(2500), [endless, fine]);
    expect(verdicts[0].fault).toMatchObject({ step: 'interpreter', kind: 'hang' });
    expect(verdicts[1].passed).toEqual(['checker', 'interpreter']);
  });

  test('finds no fault with a mutant that never ends', async () => {
    const text = 'capsule Main {\n  spin<Number> = () -> spin()\n  main = () -> spin()\n}\n';
    const mutant: Subject = { text, steps: withPrerequisites('interpreter'), mayBeRejected: true };
    const verdicts = [];
    for await (const [, verdict] of verdictsOf(openLab(2500), [mutant])) verdicts.push(verdict);
    expect(verdicts).toEqual([{ passed: [] }]);
  });
});

test('a finding is shrunk, and its file says how to replay it', async () => {
  const lab = openLab();
  const text = mainOf("{\n    IO.println('one')\n    IO.println(1 + true)\n    IO.println('three')\n  }");
  const [{ fault }] = await verdictsFor(lab, [text]);
  const finding = await investigate(lab, { number: 4, sort: 'program', text, steps: [] }, fault!, Infinity);
  expect(finding.text).toMatch(/1 ?\+ ?true/);
  expect(finding.text).not.toMatch(/one|three/);
  const file = findingFile(finding, 9, "it's.th");
  expect(file).toContain("// Replay: theta fuzz 'it'\\''s.th'\n");
  const { theta } = project({ "it's.th": file });
  const rejected = expect.stringMatching(/^checker: it is rejected: `\+` cannot be used/);
  expect(await theta('fuzz', "it's.th")).toMatchObject({ status: 1, stdout: rejected });
  expect(await theta('fuzz', '--may-reject', "it's.th")).toMatchObject({ status: 0 });
});

test.each([
  [['--runs', '1e3'], '`--runs` takes a whole number'],
  [['--seed', '1', '--shard', '3/2'], '`--shard` takes I/N'],
  [['--shard', '1/2'], '`--shard` needs `--seed`'],
  [['--seed', '1', 'a.th'], '`--seed` does not go with a file'],
])('theta fuzz refuses %j', async (args, message) => {
  expect(await project().theta('fuzz', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a program's control characters are not taken for the end of its output in a batch", async () => {
  const texts = [mainOf('IO.println(String.fromCodePoints(List.range(0, 40)))'), mainOf("IO.println('next')")];
  const subjects = texts.map((text): Subject => ({ text, steps: withPrerequisites('wasmer') }));
  const passed = [];
  for await (const [, verdict] of verdictsOf(openLab(), subjects)) passed.push(verdict.passed.includes('wasmer'));
  expect(passed).toEqual([true, true]);
});

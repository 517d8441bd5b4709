/** `theta run --profile --engine wasm`. Counts are exact; of the samples, only the names are held. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mainOf, project } from '../harness/cli.js';

const PROFILE = ['run', '--engine', 'wasm', '--profile'];

/** Items, copies and place, for each row. */
function copiesIn(report: string): [number, number, string][] {
  return [...report.replaceAll(',', '').matchAll(/^ +(\d+) +(\d+) {2}(\S+:\d+) /gm)]
    .map(([, items, copies, place]) => [Number(items), Number(copies), place]);
}

const COPYING = `link Other
capsule Main {
  main = () -> {
    xs = List.range(0, 100)
    text = String.fromCodePoints(List.repeat(97, 400))
    each = (count<Number>, action<Function<Number, Number>>) -> IO.println(List.sum(List.generate(count, action)))
    each(9, i -> List.length([...xs, i]))
    each(8, i -> List.sum(List.update(xs, i, x -> {
      List.sum(List.set(xs, x, 0))
    })))
    each(6, i -> List.length([i] + xs))
    each(1, i -> String.length(text + show(i)))
    each(3, i -> List.sum(Other.changed(xs, i)))
    each(2, i -> List.length(List.reduce(xs, [i], (grown, x) -> [...grown, x, String.length(\`at \${x}\`)])))
    IO.println({ xs[5], String.length(text) })
  }
}
`;

test.each(['-O0', '-O2'])('at %s, copies are blamed on the lines that asked for them', async (level) => {
  const other = 'capsule Other {\n  changed = (xs<List<Number>>, i<Number>) -> List.swap(xs, i, 50)\n}\n';
  const { theta } = project({ 'a.th': COPYING, 'Other.th': other });
  const { status, stderr } = await theta(...PROFILE, level, 'a.th');
  expect(status).toBe(0);
  expect(copiesIn(stderr).sort((a, b) => a[2].localeCompare(b[2]))).toEqual([
    [600, 6, 'a.th:11'], [400, 1, 'a.th:12'], [900, 9, 'a.th:7'], [800, 8, 'a.th:8'], [800, 8, 'a.th:9'],
    [300, 3, 'Other.th:2'],
  ]);
});

test.each([['System.exit(3)', 3], ['xs[200]', 70]])('a run that ends in %s is reported', async (end, status) => {
  const body = `{ xs = List.range(0, 100); IO.println(List.sum([...xs, 1]) + List.sum(xs)); ${end} }`;
  const outcome = await project({ 'a.th': mainOf(body) }).theta(...PROFILE, 'a.th');
  expect(outcome).toMatchObject({ status, stdout: '9901\n', stderr: expect.stringMatching(/^profile: \d+ ms$/m) });
  expect(copiesIn(outcome.stderr)).toEqual([[100, 1, 'a.th:2']]);
});

test('functions have the names that they were written with, in the table and in the file', async () => {
  const { theta, folder } = project({
    'a.th': `capsule Main {
  fib<Number> = (n<Number>) -> if (n < 2) n else fib(n - 1) + fib(n - 2)
  main = () -> {
    walk<Number> = (n<Number>) -> if (n < 2) fib(22) else walk(n - 1) + walk(n - 2)
    List.count([13, 14], n -> walk(n) > 0) + List.length(List.sortBy(List.range(0, 300_000), i -> i * 7919 % 1009))
  }
}
` });
  const { stderr } = await theta(...PROFILE, '--profile-file', 'a.cpuprofile', 'a.th');
  expect(stderr).toMatch(/% {2}Main\.fib {2}a\.th:2\n/);
  expect(stderr).toMatch(/% {2}Main\.main\.walk {2}a\.th:4\n/);
  expect(stderr).toMatch(/% {2}Main\.main\.<function> in List\.\w+ {2}a\.th:5\n/);
  expect(stderr).not.toMatch(/Internal|[[~$]/);
  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(folder, 'a.cpuprofile'), 'utf8'));
  const frames = samples.map((id: number) => nodes[id - 1].callFrame);
  expect(frames).toContainEqual(expect.objectContaining({ functionName: 'Main.fib', lineNumber: 1 }));
  expect(timeDeltas).toHaveLength(samples.length);
});

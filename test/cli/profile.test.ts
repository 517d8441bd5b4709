import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cpuProfile, profileTable } from '../../stage0/cli/profile.js';
import { Profiler } from '../../stage0/interpreter/index.js';
import { mainOf, project } from '../harness/cli.js';
import { interpret, withMain } from '../harness/interpreter.js';

/** The program's `spend` moves the clock, so nothing here is timed. */
function profileOf(body: string, members: string) {
  const ticks = new Int32Array(1);
  const profiler = new Profiler(ticks, () => ticks[0]);
  const host = { Main: { spend: (ms: unknown) => void (ticks[0] += ms as number) } };
  interpret(withMain(body, `${members}\nextern spend<Function<Number, Void>>`), { host, profiler });
  return profiler.finish();
}

test('the table gives each function its own time and its total, with recursion counted once', () => {
  const members = 'down = n -> if (n > 0) { spend(10); down(n - 1); void }\nsmall = () -> spend(20)';
  expect(profileTable(profileOf('down(4); List.each([1, 2, 3], _ -> { small(); void }); 1', members))).toBe([
    'profile: 100 ms',
    ' self ms        total ms         function',
    '     100 100.0%      100 100.0%  Main.spend  /app/Main.th:5',
    '       0   0.0%      100 100.0%  Main.main  /app/Main.th:2',
    '       0   0.0%       60  60.0%  List.each',
    '       0   0.0%       60  60.0%  Main.main.<function>  /app/Main.th:2',
    '       0   0.0%       60  60.0%  Main.small  /app/Main.th:4',
    '       0   0.0%       40  40.0%  Main.down  /app/Main.th:3',
    '',
  ].join('\n'));
});

test('deep mutual recursion makes a small tree, and an error keeps the samples', () => {
  const members = "a = n -> if (n == 0) panic('end') else { spend(1); 1 + b(n) }\nb = n -> 1 + a(n - 1)";
  const { nodes, samples, endTime, timeDeltas } = JSON.parse(cpuProfile(profileOf('1 + a(300)', members)));
  expect([endTime, timeDeltas.length]).toEqual([300_000, samples.length]);
  expect(nodes.length).toBeLessThan(200);
  expect(nodes[1].callFrame).toMatchObject({ functionName: 'Main.main', lineNumber: 1 });
  expect(nodes.flatMap(({ children }: { children: number[] }) => children)).toHaveLength(nodes.length - 1);
});

test('theta run reports and saves a profile, and keeps the output and the status', async () => {
  const { theta, folder } = project({ 'a.th': mainOf("{ IO.println('Hello'); System.exit(3) }") });
  const outcome = await theta('run', '--profile-file', 'out/a.cpuprofile', 'a.th');
  const stderr = expect.stringMatching(/^profile: .* System\.exit\n/s);
  expect(outcome).toEqual({ status: 3, stdout: 'Hello\n', stderr });
  const { nodes, samples } = JSON.parse(readFileSync(join(folder, 'out/a.cpuprofile'), 'utf8'));
  expect(nodes[samples.at(-1) - 1].callFrame.functionName).toBe('Theta.System.exit');
});

test.each([
  ['--profile --engine wasmer a.th', 2, '`--profile` cannot look inside a Wasmer sandbox'],
  ['--profile a.wasm', 2, '`--profile` needs the source'],
  ['--profile-file p.cpuprofile --engine wasm bad.th', 1, 'bad.th:2:'],
  ['--profile-file a.th a.th', 2, 'ends in .cpuprofile'],
  ['--profile-file p.cpuprofile bad.th', 1, 'bad.th:2:'],
])('theta run %s is refused', async (args, status, message) => {
  const { theta, folder } = project({ 'a.th': mainOf('1'), 'bad.th': mainOf('1 + true') });
  expect(await theta('run', ...args.split(' '))).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, 'p.cpuprofile'))).toBe(false);
});

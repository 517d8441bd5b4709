/** `npm run sizes [-- PATTERN]`: measures the rows whose table or name matches, and prints them as Markdown. */
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ENGINES } from '../../stage0/host/index.js';
import { SIZE_LIMIT } from '../../stage0/syntax/index.js';
import { HOGS } from './hogs.js';
import { measure, type Measurement } from './measure.js';
import { JUST_UNDER_THE_LIMIT, NESTINGS } from './nestings.js';
import { FAMILIES, type Sample } from './programs.js';

const TIMEOUT_SECONDS = 1800;
const COST_SIZE = 200_000;

/** Ten times the size may take this many times the time or the memory. */
const MOST_GROWTH = 20;

const wanted = new RegExp(process.argv[2] ?? '');
const folder = mkdtempSync(join(tmpdir(), 'theta-sizes-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function theta(args: string[], stdout = '', status = 0, stderr = /^$/): Measurement {
  const found = measure(args, folder, TIMEOUT_SECONDS);
  if (found.status !== status || found.stdout !== stdout || !stderr.test(found.stderr)) {
    complain(`theta ${args.join(' ')} ended with ${found.status}: ${(found.stdout + found.stderr).slice(0, 300)}`);
  }
  return found;
}

const write = (source: string): void => writeFileSync(join(folder, 'a.th'), source);
const cell = ({ seconds, megabytes }: Measurement): string => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function table<T>(title: string, columns: string[], rows: [string, T][], cells: (row: T) => string[]): void {
  const chosen = rows.filter(([name]) => wanted.test(`${title}: ${name}`));
  if (chosen.length === 0) return;
  console.log();
  printRow([title, ...columns]);
  printRow([title, ...columns].map(() => '---'));
  for (const [name, row] of chosen) printRow([name, ...cells(row)]);
}

/** Also makes sure that the module runs. */
function checkRunBuild({ source, output }: Sample, engines: string[]): Measurement[] {
  write(source);
  const found = [theta(['check', 'a.th']), theta(['run', 'a.th'], output), theta(['build', 'a.th', '-o', 'a.wasm'])];
  for (const engine of engines) theta(['run', '--engine', engine, 'a.wasm'], output);
  return found;
}

function growth(small: Measurement[], large: Measurement[]): string[] {
  return small.map((before, i) => {
    const times = Math.max(large[i].seconds / before.seconds, large[i].megabytes / before.megabytes);
    if (times > MOST_GROWTH) complain(`ten times the size took ${times.toFixed(0)} times as much`);
    return `${cell(before)} → ${cell(large[i])}`;
  });
}

const COMMANDS = ['`check`', '`run`', '`build`'];

table('Program', ['Size', ...COMMANDS], FAMILIES.map((family) => [family.name, family]), ({ size, generate }) => [
  size.toLocaleString('en'),
  ...growth(checkRunBuild(generate(size), ['wasm', 'wasmer']), checkRunBuild(generate(10 * size), ['wasm'])),
]);

table('Nesting', [...COMMANDS, 'Refusing 100,000'], Object.entries(NESTINGS), (generate) => {
  const found = checkRunBuild(generate(JUST_UNDER_THE_LIMIT), ['wasm', 'wasmer']);
  write(generate(100_000).source);
  return [...found, theta(['check', 'a.th'], '', 1, /nested more than 1,000 deep/)].map(cell);
});

table('File', COMMANDS, [['four times the limit', 4 * SIZE_LIMIT]], (size) => {
  write('\n'.repeat(size));
  return ['check', 'run', 'build'].map((command) => cell(theta([command, 'a.th'], '', 1, /larger than 16 MiB/)));
});

copyFileSync(new URL('costs.th', import.meta.url), join(folder, 'costs.th'));
const costs = measure(['run', 'costs.th'], folder, TIMEOUT_SECONDS).stdout.trimEnd().split('\n');
let built: Measurement | undefined;
table('Cost', ['Interpreted', 'Compiled'], costs.map((name) => [name, name]), (name) => {
  built ??= theta(['build', 'costs.th', '-o', 'costs.wasm']);
  const at = (size: number): Measurement[] =>
    ['costs.th', 'costs.wasm'].map((file) => theta(['run', file, '--', name, String(size)], `${size}\n`));
  return growth(at(COST_SIZE), at(10 * COST_SIZE));
});

table('Out of memory', [...ENGINES], Object.entries(HOGS), (source) => {
  write(source);
  const exhaust = (engine: string): Measurement =>
    theta(['run', '--engine', engine, 'a.th'], 'started\n', 70, /^error: out of memory\n/);
  return ENGINES.map(exhaust).map(cell);
});

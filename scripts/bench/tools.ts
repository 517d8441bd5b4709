/** Times the `theta` command itself, from the start of its process to the end. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { abstraction } from './abstraction.js';
import { writeLargeProgram } from './large-program.js';
import { ASC, CACHE, type CommandLine, outputOf, SOURCES, THETA } from './processes.js';
import type { Settings } from './race.js';
import { median } from './statistics.js';
import { ratioVerdict, type Verdict } from './targets.js';

const HELLO = join(SOURCES, 'theta/Hello.th');
const OUTPUT = join(CACHE, 'output.wasm');

function elapsedMs(command: CommandLine): number {
  const start = performance.now();
  outputOf(command);
  return performance.now() - start;
}

/** Node cannot tell a child's processor time; the last line of bash's `times` does. */
function processorMs(command: CommandLine): number {
  const times = outputOf(['bash', '-c', '"$@" >/dev/null && LC_ALL=C times', 'bash', ...command]).split('\n')[1];
  return [...times.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 6e4 * Number(m) + 1e3 * Number(s), 0);
}

function medianTimes(commands: readonly CommandLine[], { repeats, clock }: Settings): number[] {
  const rounds = Array.from({ length: repeats }, () => commands.map(clock === 'cpuMs' ? processorMs : elapsedMs));
  return commands.map((_, i) => median(rounds.map((round) => round[i])));
}

function compared(what: string, limit: number, commands: readonly CommandLine[], settings: Settings): Verdict {
  const [ours, theirs] = medianTimes(commands, settings);
  return ratioVerdict(what, limit, ours / theirs, `${ours.toFixed(0)} ms, ${theirs.toFixed(0)} ms`);
}

/** Of a Theta file and those that it links, each counted once. */
function lineCount(capsule: string): number {
  const capsules = new Set([capsule]);
  let lines = 0;
  for (const name of capsules) {
    const text = readFileSync(join(SOURCES, 'theta', `${name}.th`), 'utf8');
    for (const [, linked] of text.matchAll(/^link (\w+)/gm)) capsules.add(linked);
    lines += text.split('\n').length - 1;
  }
  return lines;
}

const whole = (n: number): string => Math.round(n).toLocaleString('en-US');

function startUp(settings: Settings): Verdict {
  const commands: CommandLine[] = [[...THETA, 'run', HELLO], [process.execPath, '-e', '0']];
  const often = { ...settings, repeats: 5 * settings.repeats };
  return compared('`theta run` of hello world, checked, ÷ `node -e 0`', 2.5, commands, often);
}

function build(settings: Settings): Verdict {
  return compared(`\`theta build\` of ${lineCount('Suite')} lines ÷ \`asc -O3\` of its twin`, 0.6, [
    [...THETA, 'build', join(SOURCES, 'theta/Suite.th'), '-o', OUTPUT],
    [...ASC, '-O3', join(SOURCES, 'assemblyscript/suite.ts'), '-o', OUTPUT],
  ], settings);
}

function check(settings: Settings): Verdict {
  const { entry, lines } = writeLargeProgram(join(CACHE, 'large'));
  const [ms] = medianTimes([[...THETA, 'check', entry]], settings);
  const speed = (1000 * lines) / ms;
  const what = `\`theta check\` of ${whole(lines)} lines, in lines a second`;
  return { what, target: 'at least 100,000', measured: whole(speed), isMet: speed >= 100_000 };
}

function bootstrap(settings: Settings): Verdict {
  const [ms] = medianTimes([[...THETA, 'bootstrap']], { ...settings, repeats: 1 });
  return { what: '`theta bootstrap`', target: 'under 60 s', measured: `${whole(ms / 1000)} s`, isMet: ms < 60_000 };
}

function helloSize(): Verdict {
  outputOf([...THETA, 'build', HELLO, '-o', OUTPUT]);
  const { size } = statSync(OUTPUT);
  return { what: 'Hello world, in bytes of wasm', target: 'at most 2,048', measured: whole(size), isMet: size <= 2048 };
}

export const TOOLS: readonly { readonly name: string; readonly measure: (settings: Settings) => Verdict }[] = [
  { name: 'abstraction', measure: abstraction },
  { name: 'start-up', measure: startUp },
  { name: 'build', measure: build },
  { name: 'check', measure: check },
  { name: 'bootstrap', measure: bootstrap },
  { name: 'size', measure: helloSize },
];

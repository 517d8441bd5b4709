/** A campaign's results as text. */
import type { Finding } from './findings.js';
import { BATCH_SIZE } from './plan.js';
import { ORACLES } from './steps.js';
import type { Tally, Uses } from './tally.js';

const grouped = (count: number): string => Math.round(count).toLocaleString('en-US');
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export function progressLine({ programs, seconds, findings }: Tally): string {
  const rate = `${grouped(programs / seconds)} a second`;
  return `${counted(programs, 'program')} in ${grouped(seconds)} s, ${rate}, ${counted(findings.length, 'finding')}`;
}

function constructTable(constructs: Readonly<Record<string, Uses>>): string[] {
  const cell = (name: string, generated: string, executed: string): string =>
    name.padEnd(27) + generated.padStart(10) + executed.padStart(10);
  const cells = Object.entries(constructs).map(([name, { generated, executed }]) =>
    cell(name, grouped(generated), grouped(executed)));
  const half = Math.ceil(cells.length / 2);
  const heading = cell('Construct', 'Generated', 'Executed');
  const rows = [[heading, heading], ...cells.slice(0, half).map((left, i) => [left, cells[half + i] ?? ''])];
  return rows.map((row) => row.join('    ').trimEnd());
}

function libraryLine(functions: Readonly<Record<string, Uses>>): string {
  const all = Object.entries(functions).sort(([, one], [, other]) => one.executed - other.executed);
  const [rarest, { generated, executed }] = all[0];
  const reached = all.filter(([, uses]) => uses.executed > 0).length;
  const least = `the rarest, ${rarest}, was generated ${grouped(generated)} and executed ${grouped(executed)} times`;
  return `${reached} of ${all.length} library functions were executed; ${least}.`;
}

export function summary(tally: Tally): string {
  const { programs, passed, constructs, libraryFunctions } = tally;
  const missed = Object.entries({ ...constructs, ...libraryFunctions }).filter(([, uses]) => uses.executed === 0);
  const mutants = `${counted(tally.typeMutants, 'type mutant')}, of which the checker accepted`;
  return [
    ...constructTable(constructs),
    '',
    `"Executed" counts the uses that ran in ${counted(passed.probe ?? 0, 'probed program')}.`,
    libraryLine(libraryFunctions),
    ...(missed.length > 0 ? [`Never executed: ${missed.map(([name]) => name).join(', ')}.`] : []),
    '',
    'Step'.padEnd(27) + 'Passed'.padStart(10),
    ...ORACLES.map((step) => step.padEnd(27) + grouped(passed[step] ?? 0).padStart(10)),
    '',
    `${counted(tally.lines, 'line')}; ${counted(tally.panics, 'program')} ended in a run-time error.`,
    `${mutants} ${grouped(tally.acceptedMutants)}; ${counted(tally.textMutants, 'text mutant')}.`,
    `${counted(tally.jobs, 'thread')}, ${(1000 * tally.cpuSeconds / (programs || 1)).toFixed(1)} ms of CPU a program.`,
    `Seed ${tally.seed}: ${progressLine(tally)}.`,
    '',
  ].join('\n');
}

function shellWord(text: string): string {
  const operand = text.startsWith('-') ? `./${text}` : text;
  return /^[\w./:\\-]+$/.test(operand) ? operand : `'${operand.replaceAll("'", "'\\''")}'`;
}

export function replayCommand({ number, sort, showsAlone }: Finding, seed: number, path: string): string {
  if (showsAlone) return `theta fuzz ${sort === 'program' ? '' : '--may-reject '}${shellWord(path)}`;
  const batch = Math.floor(number / BATCH_SIZE) + 1;
  return `theta fuzz --seed ${seed} --runs ${batch * BATCH_SIZE} --shard ${batch}/${batch}`;
}

/** The program, under a comment that says what is wrong and how to see it again. */
export function findingFile(finding: Finding, seed: number, path: string): string {
  const { step, detail, sort, number, showsAlone, text } = finding;
  const heading = [
    `${step}: ${detail}`,
    `From ${sort} ${number} of seed ${seed}.${showsAlone ? '' : ' It shows only among the others of its batch.'}`,
    `Replay: ${replayCommand(finding, seed, path)}`,
  ];
  return `${heading.join('\n').split(/\r\n?|\n/).map((line) => `// ${line}\n`).join('')}${text}`;
}

/** A campaign's results as text. */
import type { Finding } from './findings.js';
import { BATCH_SIZE } from './plan.js';
import { COST_ORACLES, ORACLES, type Step } from './steps.js';
import type { Tally, Uses } from './tally.js';

const grouped = (count: number): string => Math.round(count).toLocaleString('en-US');
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export function progressLine({ programs, updateLoops, seconds, findings }: Tally): string {
  const [count, noun] = programs === 0 && updateLoops > 0 ? [updateLoops, 'update loop'] : [programs, 'program'];
  const rate = `${grouped(count / seconds)} a second`;
  return `${counted(count, noun)} in ${grouped(seconds)} s, ${rate}, ${counted(findings.length, 'finding')}`;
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

function stepTable(steps: readonly Step[], { passed }: Tally): string[] {
  const row = (step: string, count: string): string => step.padEnd(27) + count.padStart(10);
  return [row('Step', 'Passed'), ...steps.map((step) => row(step, grouped(passed[step] ?? 0)))];
}

export function summary(tally: Tally): string {
  const { programs, passed, constructs, libraryFunctions } = tally;
  const ending = [`Seed ${tally.seed}: ${progressLine(tally)}.`, ''];
  if (programs === 0 && tally.updateLoops > 0) return [...stepTable(COST_ORACLES, tally), '', ...ending].join('\n');
  const missed = Object.entries({ ...constructs, ...libraryFunctions }).filter(([, uses]) => uses.executed === 0);
  const mutants = `${counted(tally.typeMutants, 'type mutant')}, of which the checker accepted`;
  return [
    ...constructTable(constructs),
    '',
    `"Executed" counts the uses that ran in ${counted(passed.probe ?? 0, 'probed program')}.`,
    libraryLine(libraryFunctions),
    ...(missed.length > 0 ? [`Never executed: ${missed.map(([name]) => name).join(', ')}.`] : []),
    '',
    ...stepTable(ORACLES, tally),
    '',
    `${counted(tally.lines, 'line')}; ${counted(tally.panics, 'program')} ended in a run-time error.`,
    `${mutants} ${grouped(tally.acceptedMutants)}; ${counted(tally.textMutants, 'text mutant')}.`,
    `${counted(tally.jobs, 'thread')}, ${(1000 * tally.cpuSeconds / (programs || 1)).toFixed(1)} ms of CPU a program.`,
    ...ending,
  ].join('\n');
}

function shellWord(text: string): string {
  const operand = text.startsWith('-') ? `./${text}` : text;
  return /^[\w./:\\-]+$/.test(operand) ? operand : `'${operand.replaceAll("'", "'\\''")}'`;
}

export function replayCommand({ number, sort, showsAlone, isFromCosts }: Finding, seed: number, path: string): string {
  if (showsAlone) return `theta fuzz ${sort.endsWith('mutant') ? '--may-reject ' : ''}${shellWord(path)}`;
  const batch = Math.floor(number / BATCH_SIZE) + 1;
  const options = `--seed ${seed} --runs ${batch * BATCH_SIZE} --shard ${batch}/${batch}`;
  return `theta fuzz ${isFromCosts ? '--costs ' : ''}${options}`;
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

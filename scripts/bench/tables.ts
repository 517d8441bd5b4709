/** The figures as Markdown, laid out so that they also read well in a terminal. */
import { meansByRound, type Race, ratios } from './race.js';
import { geometricMean, median, spread } from './statistics.js';
import type { Verdict } from './targets.js';

function table(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const pad = (cell: string, i: number): string => cell[i < textColumns ? 'padEnd' : 'padStart'](widths[i]);
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i < textColumns ? '-' : ':'));
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

export function timeTable(race: Race): string {
  const [, ...rivals] = race.peers;
  const columns = rivals.map((_, i) => ratios(race, i + 1));
  const summary = (name: string, cells: string[]): string[] => [name, '', ...race.peers.map(() => ''), ...cells];
  const summaries = rivals.length === 0 ? [] : [
    summary('median', columns.map((column) => median(column).toFixed(2))),
    summary('worst', columns.map((column) => Math.max(...column).toFixed(2))),
    summary('spread of the mean', rivals.map((_, i) => `${(100 * spread(meansByRound(race, i + 1))).toFixed(0)}%`)),
  ];
  return table([
    ['Workload', 'Size', ...race.peers.map(({ title }) => `${title} ms`), ...rivals.map(({ title }) => `÷ ${title}`)],
    ...race.rows.map(({ workload, scores }, row) => [
      workload.name,
      String(workload.sizes[race.peers[0].league]),
      ...scores.map(({ ms }) => ms.toFixed(0)),
      ...columns.map((column) => column[row].toFixed(2)),
    ]),
    [
      'geometric mean',
      '',
      ...race.peers.map((_, i) => geometricMean(race.rows.map(({ scores }) => scores[i].ms)).toFixed(0)),
      ...columns.map((column) => geometricMean(column).toFixed(2)),
    ],
    ...summaries,
  ]);
}

export function memoryTable({ peers, rows }: Race): string {
  return table([
    ['Workload', ...peers.map(({ title }) => `${title} MiB`)],
    ...rows.map(({ workload, scores }) => [workload.name, ...scores.map(({ peakMiB }) => peakMiB.toFixed(1))]),
  ]);
}

export function targetTable(verdicts: readonly Verdict[]): string {
  const rows = verdicts.map(({ what, target, measured, isMet }) => [what, target, measured, isMet ? 'yes' : 'no']);
  return table([['What', 'Target', 'Measured', 'Met'], ...rows], 4);
}

/** Replaces the figures in docs/performance.md, and leaves its prose alone. */
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../stage0/host/node/atomic-write.js';
import { chart } from './chart.js';
import { outputOf, ROOT } from './processes.js';
import { type Race, ratios, type Settings, titleOf } from './race.js';
import { memoryTable, targetTable, timeTable } from './tables.js';
import type { Verdict } from './targets.js';

const FIGURES = /(<!-- Figures: .* -->\n)[^]*(<!-- End of figures\. -->)/;

function conditions(races: readonly Race[], { repeats, clock }: Settings): string {
  const versions = races.flatMap(({ peers }) => peers.flatMap(({ version }) => (version ? [version] : [])))
    .map((command) => outputOf(command).split('\n')[0].replace(/^Version/, 'AssemblyScript'));
  const software = new Set([`Node ${process.versions.node}`, ...versions]);
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `- Machine: ${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}.`,
    `- Software: ${[...software].join(', ')}.`,
    `- Times: ${clock === 'cpuMs' ? 'processor' : 'elapsed'} time, the median of ${repeats}.`,
  ].join('\n');
}

function losses(race: Race): string {
  return race.peers.slice(1).map(({ title }, i) => {
    const lost = ratios(race, i + 1).flatMap((ratio, row) => (ratio > 1 ? [race.rows[row].workload.name] : []));
    const names = lost.length === 0 ? '' : `: ${lost.join(', ')}`;
    return `- Slower than ${title} on ${lost.length} of ${race.rows.length}${names}.`;
  }).join('\n');
}

export function writePage(races: readonly Race[], verdicts: readonly Verdict[], settings: Settings): void {
  const path = join(ROOT, 'docs/performance.md');
  const page = readFileSync(path, 'utf8');
  if (!FIGURES.test(page)) throw new Error(`${path} has lost the comments that mark its figures`);
  const sections = races.flatMap((race) => [
    `## ${titleOf(race)}`,
    timeTable(race),
    losses(race),
    'Peak memory:',
    memoryTable(race),
  ]);
  const image = '![The times of the tables below, as bars](performance.svg)';
  const figures = [conditions(races, settings), '## Targets', targetTable(verdicts), image, ...sections].join('\n\n');
  writeAtomically(join(ROOT, 'docs/performance.svg'), chart(races));
  writeAtomically(path, page.replace(FIGURES, (_, start: string, end: string) => `${start}\n${figures}\n\n${end}`));
}

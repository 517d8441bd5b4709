/** Coverage as a table for a terminal. */
import { printable, widthOf } from '../../../host/render.js';
import type { FileCoverage } from './collector.js';

const HEADING = ['file', 'lines', 'functions', 'branches', 'lines not run'];
const MOST_RANGES = 8;

/** Rounds down, so that only what is wholly covered shows 100%. */
function share(counts: readonly number[]): string {
  const reached = counts.filter((count) => count > 0).length;
  const percent = `${Math.floor((100 * reached) / counts.length)}%`;
  return counts.length === 0 ? '-' : `${reached}/${counts.length} ${percent.padStart(4)}`;
}

function shares(files: readonly FileCoverage[]): string[] {
  return [
    share(files.flatMap(({ lines }) => lines.map(({ count }) => count))),
    share(files.flatMap(({ functions }) => functions.map(({ count }) => count))),
    share(files.flatMap(({ choices }) => choices.flatMap(({ counts }) => counts))),
  ];
}

/** A range goes on over lines that have no code. */
function missedLines({ lines }: FileCoverage): string {
  const ranges: { from: number; to: number }[] = [];
  lines.forEach(({ line, count }, index) => {
    if (count > 0) return;
    if (lines[index - 1]?.count === 0) ranges.at(-1)!.to = line;
    else ranges.push({ from: line, to: line });
  });
  const texts = ranges.map(({ from, to }) => (from === to ? `${from}` : `${from}-${to}`));
  return [...texts.slice(0, MOST_RANGES), ...(texts.length > MOST_RANGES ? ['…'] : [])].join(', ');
}

export function coverageTable(files: readonly FileCoverage[]): string {
  if (files.length === 0) return '\nThere is no code to cover, apart from the tests.\n';
  const rows = [
    HEADING,
    ...files.map((file) => [printable(file.path), ...shares([file]), missedLines(file)]),
    ['all files', ...shares(files), ''],
  ];
  const widths = HEADING.map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
  const aligned = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell));
    return column === 0 || column === HEADING.length - 1 ? cell + padding : padding + cell;
  };
  return `\n${rows.map((row) => `${row.map(aligned).join('   ').trimEnd()}\n`).join('')}`;
}

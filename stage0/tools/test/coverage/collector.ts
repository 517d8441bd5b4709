/** Adds up the counts of all tests, and turns them into those of lines, functions and branches. */
import { relative, resolve, sep } from 'node:path';
import { readSource } from '../../sources.js';
import type { ToolThread } from '../../thread.js';
import type { Counts } from './counters.js';
import type { Plan } from './probes.js';

export interface Counted {
  readonly line: number;
  readonly count: number;
}

export interface FileCoverage {
  /** From the current folder, with `/`. */
  readonly path: string;
  /** In order. */
  readonly lines: readonly Counted[];
  readonly functions: readonly (Counted & { readonly name: string })[];
  /** For each `if` and `match`, how often each way was taken. */
  readonly choices: readonly { readonly line: number; readonly counts: readonly number[] }[];
}

function coverageOf(path: string, plan: Plan, counts: readonly number[]): FileCoverage {
  const countOf = (probe: number): number => counts[probe] ?? 0;
  const functions = plan.functions.map(({ name, line, probe }) => ({ name, line, count: countOf(probe) }));
  const byLine = new Map<number, number>();
  for (const { line, count } of [...functions, ...plan.lines.map((line, probe) => ({ line, count: countOf(probe) }))]) {
    byLine.set(line, Math.max(count, byLine.get(line) ?? 0));
  }
  const lines = [...byLine].map(([line, count]) => ({ line, count })).sort((a, b) => a.line - b.line);
  const choices = plan.choices.map(({ line, ways, whole }) => {
    const taken = ways.map(countOf);
    const rest = whole === undefined ? [] : [taken.reduce((left, count) => left - count, countOf(whole))];
    return { line, counts: [...taken, ...rest] };
  });
  return { path, lines, functions, choices };
}

export class Collector {
  private readonly totals: Counts = new Map();

  constructor(private readonly folder = '.') {}

  add(counts: Counts): void {
    for (const [file, more] of counts) {
      const path = this.pathOf(file), total = this.totals.get(path);
      this.totals.set(path, more.map((count, probe) => count + (total?.[probe] ?? 0)));
    }
  }

  /** For the files whose code ran, and for `others`. One that has no code, or does not parse, is left out. */
  async finish(others: readonly string[], thread: ToolThread): Promise<FileCoverage[]> {
    const files: FileCoverage[] = [];
    for (const path of [...new Set([...this.totals.keys(), ...others.map((file) => this.pathOf(file))])].sort()) {
      const bytes = readSource(path, this.folder);
      const plan = bytes instanceof Uint8Array ? await thread.ask('planCoverage', bytes) : undefined;
      if (plan && plan.lines.length > 0) files.push(coverageOf(path, plan, this.totals.get(path) ?? []));
    }
    return files;
  }

  private pathOf(file: string): string {
    return relative(this.folder, resolve(this.folder, file)).replaceAll(sep, '/');
  }
}

/** Coverage as an lcov tracefile, which `genhtml`, editors and CI services read. */
import type { Counted, FileCoverage } from './collector.js';

const reached = (items: readonly Pick<Counted, 'count'>[]): number => items.filter(({ count }) => count > 0).length;

/** The format knows a function only by its name, so overloads are numbered. */
function withDistinctNames(functions: FileCoverage['functions']): FileCoverage['functions'] {
  const uses = new Map<string, number>();
  return functions.map((each) => {
    const use = (uses.get(each.name) ?? 0) + 1;
    uses.set(each.name, use);
    return use === 1 ? each : { ...each, name: `${each.name}#${use}` };
  });
}

function record({ path, lines, functions, choices }: FileCoverage): string[] {
  const named = withDistinctNames(functions);
  const branches = choices.flatMap(({ line, counts }, block) => {
    const wasReached = counts.some((count) => count > 0);
    return counts.map((count, way) => ({ count, text: `BRDA:${line},${block},${way},${wasReached ? count : '-'}` }));
  });
  return [
    'TN:',
    // The format has no way to write a line break in a name.
    `SF:${path.replace(/[\r\n]/g, '\uFFFD')}`,
    ...named.map(({ line, name }) => `FN:${line},${name}`),
    ...named.map(({ count, name }) => `FNDA:${count},${name}`),
    `FNF:${named.length}`,
    `FNH:${reached(named)}`,
    ...branches.map(({ text }) => text),
    `BRF:${branches.length}`,
    `BRH:${reached(branches)}`,
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${lines.length}`,
    `LH:${reached(lines)}`,
    'end_of_record',
  ];
}

export function lcov(files: readonly FileCoverage[]): string {
  return files.flatMap(record).map((line) => `${line}\n`).join('');
}

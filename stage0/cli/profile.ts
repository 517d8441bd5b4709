/** A profile as a table, and as the `.cpuprofile` that browsers' tools and editors open. */
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Profile } from '../interpreter/index.js';

const MOST_ROWS = 20;
const HEADING = ' self ms        total ms         function\n';
const MOST_LINES = 10;
const COPY_HEADING = '  items copied       copies  line\n';
const LONGEST_QUOTE = 70;
const LIBRARY = 'Theta.';

interface Times {
  self: number;
  total: number;
}

/** For each function. A recursive one counts a sample once. */
function timesOf({ functions, nodes, samples }: Profile): Times[] {
  const byNode = nodes.map(() => 0);
  for (const { node, ms } of samples) byNode[node] += ms;
  const times = functions.map((): Times => ({ self: 0, total: 0 }));
  byNode.forEach((ms, node) => {
    if (node === 0) return;
    const open = new Set<number>();
    for (let at = node; at !== 0; at = nodes[at].parent) open.add(nodes[at].callee);
    for (const callee of open) times[callee].total += ms;
    times[nodes[node].callee].self += ms;
  });
  return times;
}

export function profileTable(profile: Profile): string {
  const whole = profile.samples.reduce((sum, { ms }) => sum + ms, 0);
  const cells = (ms: number): string => `${ms.toFixed(0).padStart(8)} ${((100 * ms) / whole).toFixed(1).padStart(5)}%`;
  const rows = timesOf(profile)
    .map((times, index) => ({ ...times, ...profile.functions[index] }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => b.self - a.self || b.total - a.total);
  const lines = rows.slice(0, MOST_ROWS).map(({ self, total, name, path, line }) => {
    const label = name.startsWith(LIBRARY) ? name.slice(LIBRARY.length) : name + (path && `  ${path}:${line}`);
    return `${cells(self)} ${cells(total)}  ${label}\n`;
  });
  const more = rows.length > MOST_ROWS ? `and ${rows.length - MOST_ROWS} more\n` : '';
  return `profile: ${whole.toFixed(0)} ms\n${rows.length > 0 ? HEADING : ''}${lines.join('')}${more}`;
}

/** Empty for an interpreted run. */
export function copyTable({ copying }: Profile): string {
  if (!copying) return '';
  if (copying.length === 0) return '\nNo update copied a shared list, text or dict.\n';
  const grouped = (count: number, width: number): string => count.toLocaleString('en-US').padStart(width);
  const rows = copying.toSorted((a, b) => b.items - a.items).map(({ items, copies, path, line, text }) => {
    const code = [...text.trim()];
    const quote = code.slice(0, LONGEST_QUOTE).join('') + (code.length > LONGEST_QUOTE ? '…' : '');
    return `${grouped(items, 14)} ${grouped(copies, 12)}  ${path}:${line}  ${quote}\n`;
  });
  const more = rows.length > MOST_LINES ? `and ${rows.length - MOST_LINES} more\n` : '';
  return `\n${COPY_HEADING}${rows.slice(0, MOST_LINES).join('')}${more}`;
}

/** The format counts lines and columns from 0, nodes from 1, and time in microseconds. */
export function cpuProfile({ functions, nodes, samples }: Profile): string {
  const frames = functions.map(({ name, path, line, column }) => {
    const url = name.startsWith(LIBRARY) || path === '' ? path : pathToFileURL(resolve(path)).href;
    return { functionName: name, scriptId: '0', url, lineNumber: line - 1, columnNumber: column - 1 };
  });
  const root = { functionName: '(root)', scriptId: '0', url: '', lineNumber: -1, columnNumber: -1 };
  const tree = nodes.map(({ callee }, index) => ({
    id: index + 1,
    callFrame: frames[callee] ?? root,
    children: [] as number[],
  }));
  nodes.forEach(({ parent }, index) => tree[parent]?.children.push(index + 1));
  const lengths = samples.map(({ ms }) => Math.round(1000 * ms));
  return JSON.stringify({
    nodes: tree,
    startTime: 0,
    endTime: lengths.reduce((sum, length) => sum + length, 0),
    samples: samples.map(({ node }) => node + 1),
    // A sample lasts from its own time until the next one's.
    timeDeltas: [0, ...lengths.slice(0, -1)],
  });
}

/** Sums breaks up by kind, and writes each broken program to a file that can be run. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../stage0/host/node/atomic-write.js';
import type { Break } from './breaks.js';
import { apiOf, TODAY } from './product.js';

const SHOWN_OF_A_KIND = 3;
const SAVED_OF_A_KIND = 50;

/** Opens the comment that ends a saved program. By it a later run knows its own files. */
const MARK = '// npm run compat:';

/** The commonest kind first, and in each the smallest program first. */
export function byKind(breaks: readonly Break[]): Break[][] {
  const groups = new Map<string, Break[]>(breaks.map(({ kind }) => [kind, []]));
  for (const one of breaks) groups.get(one.kind)!.push(one);
  const size = ({ text }: Break): number => text?.length ?? 0;
  for (const group of groups.values()) group.sort((a, b) => size(a) - size(b));
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

export function removeSavedPrograms(folder: string): void {
  const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  for (const path of paths) if (path.endsWith('.th') && readFileSync(path, 'utf8').includes(`\n${MARK}`)) rmSync(path);
}

/** Saves the smallest programs of the kind, and gives the text that sums it up. */
export async function reportKind(group: readonly Break[], rank: number, folder: string): Promise<string> {
  const { renderDiagnostics } = await apiOf(TODAY);
  const explained = ({ errors, detail }: Break, most: number): string =>
    (errors ? renderDiagnostics(errors.slice(0, most)).trimEnd() : detail);
  const places = group.slice(0, SAVED_OF_A_KIND).map((one, i) => {
    if (one.text === undefined) return one.name;
    const order = [rank, i].map((number) => String(number + 1).padStart(2, '0')).join('-');
    const path = join(folder, `${order}-${one.name.replace(/\.th$/, '').replace(/[^\w-]+/g, '-')}.th`);
    // The comment comes last, so that the lines keep their numbers.
    const comment = [one.name, ...(one.path ? [`What it links lies beside ${one.path}`] : []), explained(one, 20)];
    mkdirSync(folder, { recursive: true });
    writeAtomically(path, `${one.text}\n${MARK} ${comment.join('\n').replace(/\r\n?|\n/g, '\n// ')}\n`);
    return `${one.name}: ${path}`;
  });
  const shown = group[0].text === undefined ? group.map(({ name }) => name) : places.slice(0, SHOWN_OF_A_KIND);
  const body = [...shown, explained(group[0], 1)].join('\n').replace(/^/gm, '    ');
  return `${group.length} × ${group[0].kind}\n${body}\n`;
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { HOME } from '../stage0/host/node/home.js';

/** The notices that must ship with bundles: Theta's own, those of the packages in them, and those of `more` folders. */
export function licences(bundles: readonly Metafile[], more: readonly string[] = []): string {
  const paths = bundles.flatMap(({ inputs }) => Object.keys(inputs));
  const bundled = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = ['.', ...new Set([...more, ...bundled].sort())].map((folder) => {
    const textOf = (file: string): string => readFileSync(join(HOME, folder, file), 'utf8');
    const { name, version } = JSON.parse(textOf('package.json')) as Record<string, string>;
    const file = readdirSync(join(HOME, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file to ship`);
    return `${name} ${version}\n\n${textOf(file).trim()}\n`;
  });
  return notices.join(`\n${'='.repeat(80)}\n\n`);
}

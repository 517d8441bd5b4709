/** Bundles the loader that a library's generated script holds, once for each choice of its optional parts. */
import { join } from 'node:path';
import { build } from 'esbuild';
import { headingOf, type Part } from '../stage0/host/ffi/bindings/parts.js';
import { HOME } from '../stage0/host/node/home.js';

const PARTS: readonly Part[] = ['data', 'externs', 'system'];

async function loaderWith(parts: readonly Part[]): Promise<string> {
  const contents = [
    "import { loadFrom } from './loader.js';",
    "export { ThetaError } from './errors.js';",
    ...parts.map((part) => `import { ${part} } from './parts/${part}.js';`),
    // The script that this goes into defines `built`.
    `export const load = (host, options) => loadFrom(built, { ${parts.join(', ')} }, host, options);`,
  ].join('\n');
  const { outputFiles: [{ text }] } = await build({
    stdin: { contents, resolveDir: join(HOME, 'stage0/host/ffi/bindings') },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    lineLimit: 200,
    write: false,
    logLevel: 'silent',
  });
  // Minifying drops the comments that tell a user's bundler to leave the import of `node:fs` alone.
  return headingOf(parts) + text.replace(/\bimport\(/, 'import(/* webpackIgnore: true */ /* @vite-ignore */ ');
}

export async function loaders(): Promise<string> {
  const choices = PARTS.reduce<Part[][]>((fewer, part) => [...fewer, ...fewer.map((some) => [...some, part])], [[]]);
  return (await Promise.all(choices.map(loaderWith))).join('');
}

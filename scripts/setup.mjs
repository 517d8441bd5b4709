// Installs the dependencies if they are missing or out of date, then builds. Plain JavaScript: it runs first.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);

function readJson(path) {
  return JSON.parse(readFileSync(new URL(path, root), 'utf8'));
}

/** `wanted` is a version, or for an alias `npm:NAME@VERSION`. */
function isInstalled([name, wanted]) {
  const version = wanted.split('@').at(-1);
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

function run(command, args, options) {
  // Standard output belongs to the command that asked for the build, such as `npm pack --json`.
  const stdio = ['ignore', 2, 2];
  const { status, error } = spawnSync(command, args, { cwd: fileURLToPath(root), stdio, ...options });
  if (error) console.error(`error: cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = readJson('package.json');
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // `npm install --global` from a git URL passes its settings down, and they must not reach this install.
  const flags = ['--include=dev', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund', '--dry-run=false'];
  run('npm', ['ci', ...flags, '--prefix', '.'], { shell: process.platform === 'win32' });
}
run(process.execPath, ['node_modules/tsx/dist/cli.mjs', 'scripts/build.ts', ...process.argv.slice(2)]);

/** `--watch`: runs a command in a process of its own, and again whenever a source file changes. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { MANIFEST } from '../host/projects/manifest.js';
import { findProject, type Project, projectFiles } from '../host/projects/project.js';
import { TopPackage } from '../host/projects/top-package.js';
import type { Files } from '../host/sources/files.js';
import { diskFiles } from '../host/sources/node/disk-files.js';
import { painter } from '../host/render.js';
import { folderOf, joinPath, sourcesBelow } from '../interpreter/linking/files.js';
import type { Call } from './command.js';
import { HOST, PATH, WATCH } from './program.js';
import { wantsColour, write } from './terminal.js';

const LEAST_PAUSE_MS = 150;
/** The pause is this many times as long as the last scan, so large folders cost at most a twentieth of the time. */
const PAUSE_PER_SCAN = 20;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/** The projects of these folders and those that they depend on, less the ones that only `npm install` changes. */
function projectsOf(files: Files, folders: readonly string[]): Project[] {
  const own = folders.flatMap((folder) => findProject(files, folder) ?? []);
  const all = own.flatMap(({ main }) => new TopPackage({ file: main }, files, files, '.').graph?.projects ?? []);
  return [...own, ...all.filter(({ folder }) => !folder.split('/').includes('node_modules'))];
}

/**
 * Stamps every source file. Polling sees what change events miss: new folders, saves by
 * renaming, and network drives.
 */
function scan(paths: readonly string[], single: readonly string[]): Map<string, string> {
  const files = diskFiles('.');
  const folders = new Set(paths.map((path) => (files.kind(path) === 'folder' ? path : folderOf(path))));
  const named = [...paths, ...single].filter((path) => !folders.has(path));
  const ofProjects = projectsOf(files, [...folders]).flatMap((each) =>
    [joinPath(each.folder, MANIFEST), ...projectFiles(files, each)]);
  const all = [...named, ...ofProjects, ...[...folders].flatMap((folder) => sourcesBelow(files, folder))];
  return new Map(all.map((path) => [path, stampOf(path)]));
}

function changeBetween(before: Map<string, string>, after: Map<string, string>): string | undefined {
  return [...after.keys(), ...before.keys()].find((path) => before.get(path) !== after.get(path));
}

function say(text: string): void {
  write('stderr', `${painter({ colour: wantsColour() })('faint', `[watch] ${text}`)}\n`);
}

function start(args: readonly string[]): ChildProcess {
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...args], { stdio: 'inherit' });
  return child.on('exit', (status) => {
    if (!child.killed) say(`${status ? `Exited with ${status}` : 'Done'}. Waiting for a change; Ctrl-C stops.`);
  });
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

/** `paths` are files whose folders hold the sources, or such folders. */
export async function watch(args: readonly string[], call: Call, paths: readonly string[]): Promise<never> {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const plain = args.filter((arg, i) => i >= end || arg !== WATCH.name);
  const survey = (): Map<string, string> => scan([...paths, ...call.values(PATH.name)], call.values(HOST.name));
  let seen = survey();
  let child = start(plain);
  process.on('exit', () => child.kill('SIGKILL'));
  for (const [signal, status] of [['SIGHUP', 129], ['SIGINT', 130], ['SIGTERM', 143]] as const) {
    process.on(signal, () => process.exit(status));
  }
  for (let pause = LEAST_PAUSE_MS; ; ) {
    await sleep(pause);
    const began = performance.now();
    const now = survey();
    pause = Math.max(LEAST_PAUSE_MS, (performance.now() - began) * PAUSE_PER_SCAN);
    const changed = changeBetween(seen, now);
    seen = now;
    if (changed === undefined) continue;
    await stop(child);
    write('stderr', '\n');
    say(`${changed} has changed.`);
    child = start(plain);
  }
}

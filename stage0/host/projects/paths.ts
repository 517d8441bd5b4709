/** Paths as text, for code that cannot use Node's. Parts are joined with `/`. */
import type { Files } from '../sources/files.js';

/** Bounds the search upwards, for a file system on which `..` never reaches a root. */
const MOST_LEVELS = 256;

const ROOT = /^(?:[A-Za-z]:)?[\\/]{1,2}/;

export const isAbsolute = (path: string): boolean => ROOT.test(path);

const partsOf = (path: string): string[] => path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');

/** `path` from `folder`, with `.` and `..` resolved as far as the text allows. */
export function resolvePath(folder: string, path: string): string {
  const root = ROOT.exec(folder)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of partsOf(`${folder.slice(root.length)}/${path}`)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '..' || root === '') parts.push(part);
  }
  return root.replaceAll('\\', '/') + parts.join('/') || '.';
}

/** The way from a folder to a path. Both are free of `..`. */
export function relativePath(folder: string, path: string): string {
  if (ROOT.exec(folder)?.[0] !== ROOT.exec(path)?.[0]) return path;
  const [from, to] = [partsOf(folder), partsOf(path)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

export function isWithin(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return !isAbsolute(way) && partsOf(way)[0] !== '..';
}

/** A folder and each one above it, as relative or as absolute as it is itself. */
export function* foldersUp(files: Files, start: string): Generator<string> {
  let folder = resolvePath(start, '.');
  for (let level = 0; level < MOST_LEVELS; level++) {
    yield folder;
    const parent = resolvePath(folder, '..');
    const leavesText = parent.endsWith('..');
    if (parent === folder) return;
    if (leavesText && (files.kind(parent) !== 'folder' || files.identity(parent) === files.identity(folder))) return;
    folder = parent;
  }
}

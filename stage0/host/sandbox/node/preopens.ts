/** The folders that are open when a program starts (WASI's preopens), and the system's path for one below them. */
import systemPaths, { type PlatformPath } from 'node:path';

export interface Preopen {
  /** What the program calls it. */
  readonly name: string;
  readonly path: string;
}

/** On Windows the current drive is open too: its name is what tells `Theta.Internal.Paths` to read paths that way. */
export function preopensOf(currentFolder: string, paths: PlatformPath = systemPaths): Preopen[] {
  const current = paths.resolve(currentFolder);
  const { root } = paths.parse(current);
  const drive = paths.sep === '/' ? [] : [{ name: root, path: root }];
  return [{ name: '/', path: root }, { name: '.', path: current }, ...drive];
}

/**
 * The path is not normalised, as `..` after a symbolic link means the folder above its target.
 * On Windows, `/` also holds every drive and share, under the names that `Theta.Internal.WindowsPaths` gives them.
 */
export function pathBelow(folder: Preopen, below: string, paths: PlatformPath = systemPaths): string {
  const { sep } = paths;
  const parts = below.split('/');
  if (sep !== '/' && folder.name === '/') {
    const [first, ...rest] = parts;
    if (first === 'UNC:') return sep + sep + rest.join(sep);
    if (/^[A-Z]:$/i.test(first)) return first + sep + rest.join(sep);
  }
  return (folder.path.endsWith(sep) ? folder.path : folder.path + sep) + parts.join(sep);
}

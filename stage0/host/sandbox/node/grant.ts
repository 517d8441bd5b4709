/** The part of the disk that a running program may reach. */
import { readlinkSync, realpathSync, statSync } from 'node:fs';
import systemPaths, { type PlatformPath } from 'node:path';
import { Refusal } from '../../diagnostics.js';

export interface FileGrant {
  /** Where relative paths start. */
  readonly folder: string;
  /** The granted folders; without them, the whole disk. */
  readonly only?: readonly string[];
}

/** What the check asks of the system. The three questions throw where they have no answer. */
export interface Platform {
  readonly paths: PlatformPath;
  realPath(path: string): string;
  linkTarget(path: string): string;
  isFolder(path: string): boolean;
}

const SYSTEM: Platform = {
  paths: systemPaths,
  realPath: (path) => realpathSync.native(path),
  linkTarget: (path) => readlinkSync(path),
  isFolder: (path) => statSync(path).isDirectory(),
};

const MOST_LINKS = 40;

/** The real path, with symbolic links resolved, even if no file is there yet. */
function destination(platform: Platform, given: string, follows: boolean, budget = { links: MOST_LINKS }): string {
  const { paths } = platform;
  // In POSIX, `link/..` is the folder above the link's target. Windows drops both names before it looks at the disk.
  const path = paths.sep === '/' ? given : paths.resolve(given);
  const parent = paths.dirname(path);
  const here = parent === path ? path : paths.join(destination(platform, parent, true, budget), paths.basename(path));
  if (!follows) return here;
  try {
    return platform.realPath(here);
  } catch {
    return behindBrokenLink(platform, here, budget);
  }
}

function behindBrokenLink(platform: Platform, path: string, budget: { links: number }): string {
  const { dirname, isAbsolute, sep } = platform.paths;
  let target: string;
  try {
    target = platform.linkTarget(path);
  } catch {
    return path;
  }
  if (budget.links-- <= 0) return path;
  return destination(platform, isAbsolute(target) ? target : dirname(path) + sep + target, true, budget);
}

function holds(paths: PlatformPath, folder: string, path: string): boolean {
  const way = paths.relative(folder, path);
  return !paths.isAbsolute(way) && way.split(paths.sep)[0] !== '..';
}

/** Whether an absolute path, with or without a symbolic link at its end followed, is within the grant. */
export type Permission = (path: string, follows: boolean) => boolean;

/** Throws a `Refusal` if a granted path is not a folder. */
export function permissionOf({ folder, only }: FileGrant, platform: Platform = SYSTEM): Permission {
  if (!only) return () => true;
  const roots = only.map((name) => {
    const root = destination(platform, platform.paths.resolve(folder, name), true);
    try {
      if (platform.isFolder(root)) return root;
    } catch {
      // Whatever the cause, the refusal below says what matters.
    }
    throw new Refusal(`cannot give the program \`${name}\`: there is no such folder`);
  });
  return (path, follows) => {
    const real = destination(platform, path, follows);
    return roots.some((root) => holds(platform.paths, root, real));
  };
}

/** The part of the disk that a running program may reach. */
import { readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Refusal } from '../../diagnostics.js';

export interface FileGrant {
  /** Where relative paths start. */
  readonly folder: string;
  /** The granted folders; without them, the whole disk. */
  readonly only?: readonly string[];
}

const MOST_LINKS = 40;

/** The real path, with symbolic links resolved, even if no file is there yet. */
function destination(path: string, follows: boolean, budget = { links: MOST_LINKS }): string {
  const parent = dirname(path);
  if (parent === path) return path;
  const here = join(destination(parent, true, budget), basename(path));
  if (!follows) return here;
  try {
    return realpathSync.native(here);
  } catch {
    return behindBrokenLink(here, budget);
  }
}

function behindBrokenLink(path: string, budget: { links: number }): string {
  let target: string;
  try {
    target = readlinkSync(path);
  } catch {
    return path;
  }
  if (budget.links-- <= 0) return path;
  return destination(isAbsolute(target) ? target : dirname(path) + sep + target, true, budget);
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** Whether an absolute path, with or without a symbolic link at its end followed, is within the grant. */
export type Permission = (path: string, follows: boolean) => boolean;

/** Throws a `Refusal` if a granted path is not a folder. */
export function permissionOf({ folder, only }: FileGrant): Permission {
  if (!only) return () => true;
  const roots = only.map((name) => {
    const root = destination(resolve(folder, name), true);
    try {
      if (statSync(root).isDirectory()) return root;
    } catch {
      // Whatever the cause, the refusal below says what matters.
    }
    throw new Refusal(`cannot give the program \`${name}\`: there is no such folder`);
  });
  return (path, follows) => {
    const real = destination(path, follows);
    return roots.some((root) => holds(root, real));
  };
}

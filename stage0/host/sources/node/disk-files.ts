import type { Dirent, Stats } from 'node:fs';
import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../../diagnostics.js';
import type { Files } from '../files.js';

const LARGEST_MODULE = 1 << 30;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its symbolic links go round in a circle',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a file operation failed, in plain words. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error) ?? ''] ?? messageOf(error);
}

function attempt<T>(action: () => T, fallback: T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}

/** Reads in chunks up to a limit, as a pipe or a device reports no size and may never end. */
function readAtMost(path: string, most: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const stated = fstatSync(descriptor).size;
    let buffer = Buffer.allocUnsafe(Math.min(most, stated + 1));
    let length = 0;
    // There is room for one byte more than is stated, so a read that stops just there has met the end.
    for (let size = -1; size !== 0 && length < most && (stated === 0 || length !== stated); length += size) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(most, 2 * length));
      size = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** The disk, with relative paths starting at `folder`. A file is cut off after `mostBytes`. */
export function diskFiles(folder: string, mostBytes: number = LARGEST_MODULE): Files {
  const full = (path: string): string => resolve(folder, path);
  return {
    kind(path) {
      const status = attempt(() => statSync(full(path), { throwIfNoEntry: false }), undefined);
      return status && (status.isDirectory() ? 'folder' : 'file');
    },
    read(path) {
      try {
        return readAtMost(full(path), mostBytes);
      } catch (error) {
        if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error) ?? '')) return null;
        throw new Error(reasonOf(error), { cause: error });
      }
    },
    list(path) {
      const entries = attempt(() => readdirSync(full(path), { withFileTypes: true }), []);
      return entries.flatMap((entry) => {
        const target = (): Stats | Dirent => statSync(resolve(full(path), entry.name));
        const kind = entry.isSymbolicLink() ? attempt(target, entry) : entry;
        return kind.isFile() || kind.isDirectory() ? [{ name: entry.name, isFolder: kind.isDirectory() }] : [];
      });
    },
    identity: (path) => attempt(() => realpathSync.native(full(path)), full(path)),
  };
}

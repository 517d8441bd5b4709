import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../diagnostics.js';
import type { Files } from '../files.js';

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
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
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

/** The disk, with relative paths starting at `folder`. */
export function diskFiles(folder: string): Files {
  const full = (path: string): string => resolve(folder, path);
  return {
    kind(path) {
      const status = attempt(() => statSync(full(path), { throwIfNoEntry: false }), undefined);
      return status && (status.isDirectory() ? 'folder' : 'file');
    },
    read(path) {
      try {
        return readFileSync(full(path));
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

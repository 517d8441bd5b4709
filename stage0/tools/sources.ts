/** The files that a tool is pointed at. */
import { fileError, messageOf } from '../host/diagnostics.js';
import { diskFiles } from '../host/sources/node/disk-files.js';
import type { Diagnostic } from '../host/types.js';
import { sourcesBelow } from '../interpreter/linking/files.js';
import { SIZE_LIMIT } from '../syntax/decode.js';

/** Each path that is no folder, and the `.th` files below each that is one, with no file twice. */
export function sourcesAt(paths: readonly string[], folder = '.'): string[] {
  const files = diskFiles(folder);
  const found = paths.flatMap((path) => (files.kind(path) === 'folder' ? sourcesBelow(files, path) : [path]));
  const seen = new Set<string>();
  return found.filter((path) => seen.size < seen.add(files.identity(path)).size);
}

/** The bytes, or why there are none. */
export function readSource(file: string, folder = '.'): Uint8Array | Diagnostic {
  const files = diskFiles(folder, SIZE_LIMIT + 1);
  try {
    const reason = files.kind(file) === 'folder' ? 'this is a folder, not a file' : 'there is no such file';
    return files.read(file) ?? fileError(file, reason);
  } catch (error) {
    return fileError(file, `cannot read this file: ${messageOf(error)}`);
  }
}

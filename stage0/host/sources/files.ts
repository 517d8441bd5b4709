import { type FileSystem, memoryFiles } from '../../interpreter/linking/files.js';

/** As much of a file system as the toolchain reads. `read` may throw an Error that gives the reason in plain words. */
export interface Files extends FileSystem {
  kind(path: string): 'file' | 'folder' | undefined;
  /** The same for two paths that lead to one file. */
  identity(path: string): string;
}

/** Resolves `.` and `..` as far as the text allows. */
function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/') || '.';
}

/** In-memory files with these texts, by path. Other paths are looked up in `behind`, if it is given. */
export function filesInMemory(texts: Readonly<Record<string, string>>, behind?: Files): Files {
  const held = memoryFiles(Object.fromEntries(Object.entries(texts).map(([path, text]) => [normalize(path), text])));
  const isHeldFolder = (path: string): boolean => held.list(normalize(path)).length > 0;
  return {
    read: (path) => held.read(normalize(path)) ?? behind?.read(path) ?? null,
    list(folder) {
      const entries = [...(behind?.list(folder) ?? []), ...held.list(normalize(folder))];
      return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
    },
    kind: (path) => (held.read(normalize(path)) ? 'file' : isHeldFolder(path) ? 'folder' : behind?.kind(path)),
    identity: (path) => behind?.identity(path) ?? normalize(path),
  };
}

/** In Theta's home: the bundle of `bindings/loader.ts`, which declares the variable `theta`. */
export const LOADER_PATH = 'dist/loader.js';

export function readText(files: Files, path: string): string {
  const bytes = files.read(path);
  if (bytes === null) throw new Error(`${path} is missing`);
  return new TextDecoder().decode(bytes);
}

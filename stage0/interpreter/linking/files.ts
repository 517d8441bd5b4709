/** What the linker needs of a file system. Paths are joined with `/`. */
export interface FileSystem {
  /** `null` where there is no such file. */
  read(path: string): Uint8Array | null;
  /** Empty where there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  /** The same for two paths that lead to one file. Without it, no two paths do. */
  identity?(path: string): string;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export function joinPath(folder: string, name: string): string {
  if (folder === '.') return name;
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

export function folderOf(path: string): string {
  const end = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
  return end < 0 ? '.' : path.slice(0, Math.max(end, 1));
}

/** Bounds the search through folders that link to each other. */
const MAX_FOLDER_DEPTH = 32;

/** The `.th` files below a folder, in a fixed order. */
export function sourcesBelow(files: FileSystem, folder: string, depth = 0): string[] {
  const entries = files.list(folder).toSorted((left, right) => (left.name < right.name ? -1 : 1));
  return entries.flatMap(({ name, isFolder }) => {
    if (!isFolder) return name.endsWith('.th') ? [joinPath(folder, name)] : [];
    const skipped = name.startsWith('.') || name === 'node_modules' || depth === MAX_FOLDER_DEPTH;
    return skipped ? [] : sourcesBelow(files, joinPath(folder, name), depth + 1);
  });
}

/** A file system that holds the given texts by path, in front of another if one is given. */
export function memoryFiles(texts: Readonly<Record<string, string>>, behind?: FileSystem): FileSystem {
  const byPath = new Map(Object.entries(texts));
  return {
    read: (path) => (byPath.has(path) ? new TextEncoder().encode(byPath.get(path)) : (behind?.read(path) ?? null)),
    list(folder) {
      const prefix = joinPath(folder, '');
      const entries = new Map(behind?.list(folder).map((entry) => [entry.name, entry]));
      for (const path of byPath.keys()) {
        const [name, ...below] = path.slice(prefix.length).split('/');
        if (path.startsWith(prefix) && name !== '') entries.set(name, { name, isFolder: below.length > 0 });
      }
      return [...entries.values()];
    },
  };
}

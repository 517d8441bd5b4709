import { type FileSystem, sourcesBelow } from './files.js';

/** Files within which each capsule has a name of its own. */
export interface Package {
  /** Tells it from the program's other packages, as `theta-text@1.0.0` does. Empty for the entry file's. */
  readonly label: string;
  /** Where a capsule is looked for by its file's name, in order. */
  readonly folders: readonly string[];
  /** Tried likewise for a capsule that is found nowhere else. */
  readonly fallbackFolders: readonly string[];
  /** Every `.th` file in or below `folders`. */
  sources(): readonly string[];
  exports(capsule: string): boolean;
  dependencies(): readonly Dependency[];
  /** Digits that order the program's packages by name and version. Empty if there is only one. */
  rank(): string;
}

export interface Dependency {
  /** As the manifest of the package that depends on it says. */
  readonly name: string;
  /** Absent unless it is installed, and has a `theta` key without faults. */
  readonly package?: Package;
  readonly isMissing?: boolean;
  /** What is wrong with its manifest, and where. */
  readonly fault?: string;
}

/** The one package of a program that is in no project. */
export function lonePackage(files: FileSystem, folders: readonly string[]): Package {
  return {
    label: '',
    folders,
    fallbackFolders: [],
    sources: () => folders.flatMap((folder) => sourcesBelow(files, folder)),
    exports: () => false,
    dependencies: () => [],
    rank: () => '',
  };
}

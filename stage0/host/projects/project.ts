/** A project is a folder whose `package.json` has a `theta` key. Every command and tool finds it through this file. */
import { type FolderEntry, sourcesBelow } from '../../interpreter/linking/files.js';
import type { Files } from '../sources/files.js';
import { MANIFEST, type Manifest, readManifest } from './manifest.js';
import { foldersUp } from './paths.js';

export interface Project extends Manifest {
  /** The folder of the manifest. It is relative if the search for it began at a relative path. */
  readonly folder: string;
}

export function projectAt(files: Files, folder: string): Project | undefined {
  const manifest = readManifest(files, folder);
  return manifest && { ...manifest, folder };
}

/** The nearest project at or above a folder. What is installed in `node_modules` is no part of the project round it. */
export function findProject(files: Files, start: string): Project | undefined {
  for (const folder of foldersUp(files, start)) {
    if (/(^|\/)node_modules$/.test(folder)) return undefined;
    const project = projectAt(files, folder);
    if (project) return project;
  }
  return undefined;
}

/** The `.th` files in or below these folders, each once, without those of the projects that are nested in them. */
export function sourcesOutsideProjects(files: Files, folders: readonly string[]): string[] {
  const listed = new Set<string>();
  const list = (folder: string): readonly FolderEntry[] => {
    if (listed.size === listed.add(files.identity(folder)).size) return [];
    const entries = files.list(folder);
    const mayBeNested = !folders.includes(folder) && entries.some(({ name }) => name === MANIFEST);
    return mayBeNested && readManifest(files, folder) ? [] : entries;
  };
  return folders.flatMap((folder) => sourcesBelow({ read: () => null, list }, folder));
}

/** The files of the source folder, which are those that other packages can reach. */
export function sourceFiles(files: Files, { source }: Project): string[] {
  return sourcesOutsideProjects(files, [source]);
}

/** All of a project's `.th` files: those of the source folder, and then the rest, such as its tests. */
export function projectFiles(files: Files, { source, folder }: Project): string[] {
  return sourcesOutsideProjects(files, [source, folder]);
}

export function isExported({ exports }: Project, capsule: string): boolean {
  return exports?.includes(capsule) ?? true;
}

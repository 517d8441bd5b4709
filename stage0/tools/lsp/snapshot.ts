/** The files as they are during one request: the editor's buffers in front of the disk. */
import { join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Files, filesInMemory } from '../../host/sources/files.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { HOME } from '../../host/node/home.js';
import { findProject, type Project, projectFiles } from '../../host/projects/project.js';
import { LIBRARY_FOLDER, Workspace } from '../../host/sources/workspace.js';
import { joinPath, sourcesBelow } from '../../interpreter/linking/files.js';
import { SIZE_LIMIT } from '../../syntax/decode.js';
import { Positions } from './positions.js';
import type { EditorState } from './questions.js';

// Reading one byte past the limit is enough to tell that a file is too large.
const disk = diskFiles('.', SIZE_LIMIT + 1);
const installed = diskFiles(HOME);

const slashed = (path: string): string => path.replaceAll(sep, '/');
const UNSAVED = '/<unsaved>/';
const LIBRARY_ON_DISK = slashed(disk.identity(join(HOME, 'stdlib')));

/** Gives a file of the standard library the `<stdlib>` path by which stage1 knows it. */
function asKnown(path: string): string {
  const real = path.includes('/stdlib/') ? slashed(disk.identity(path)) : path;
  return real.startsWith(`${LIBRARY_ON_DISK}/`) ? LIBRARY_FOLDER + real.slice(LIBRARY_ON_DISK.length) : path;
}

/** A document that is not a file gets a folder to itself. */
export function pathOf(uri: string): string {
  try {
    return asKnown(slashed(fileURLToPath(uri)));
  } catch {
    return `${UNSAVED}${encodeURIComponent(uri)}/Untitled.th`;
  }
}

export class Snapshot {
  /** Every text is read through this one, and so only once. */
  readonly texts: Workspace;
  readonly folders: string[];
  private readonly files: Files;
  private readonly uris = new Map<string, string>();
  private readonly projects = new Map<string, Project | undefined>();
  private readonly sources = new Map<string, string[]>();
  private readonly positions = new Map<string, Positions>();

  constructor(private readonly state: EditorState) {
    const own: Record<string, string> = {};
    const library: Record<string, string> = {};
    for (const [uri, buffer] of Object.entries(state.buffers)) {
      const path = pathOf(uri);
      // Decoding would drop a byte-order mark, which the editor counts as a column.
      const text = buffer.replace(/^\uFEFF/, ' ');
      this.uris.set(path, uri);
      if (path.startsWith(LIBRARY_FOLDER)) library[path.replace(LIBRARY_FOLDER, 'stdlib')] = text;
      else own[path] = text;
    }
    this.files = filesInMemory(own, disk);
    this.texts = new Workspace({ file: '' }, this.files, filesInMemory(library, installed));
    this.folders = state.folders.map((uri) => joinPath(pathOf(uri), ''));
  }

  /** What a program sees whose entry file is in this folder. */
  seenFrom(folder: string): Workspace {
    const searchPaths = this.state.searchPaths.map((path) => slashed(resolve(path)));
    // The server's own current folder means nothing to the user. A document with no file starts from the workspace.
    const current = folder.startsWith(UNSAVED) ? (this.folders[0] ?? folder) : folder;
    return new Workspace({ file: `${folder}Main.th`, searchPaths }, this.files, this.texts.home, current);
  }

  projectOf(folder: string): Project | undefined {
    if (folder.startsWith(LIBRARY_FOLDER)) return undefined;
    if (!this.projects.has(folder)) this.projects.set(folder, findProject(this.files, folder));
    return this.projects.get(folder);
  }

  /** The source files of the workspace and of `root`'s project. If it is in neither, those below it count too. */
  sourcesNear(root: string): string[] {
    if (!this.sources.has(root)) this.sources.set(root, this.listSources(root));
    return this.sources.get(root)!;
  }

  private listSources(root: string): string[] {
    const folders = this.folders.some((folder) => root.startsWith(folder)) ? this.folders : [...this.folders, root];
    const all = [...folders, ...this.state.searchPaths.map((path) => slashed(resolve(path)))];
    const project = this.projectOf(root);
    const own = project ? projectFiles(this.files, project) : [];
    const listed = all.flatMap((folder) => sourcesBelow(this.texts, folder.replace(/(?<=.)\/$/, '')));
    return [...new Set([...listed.map(asKnown), ...own, ...this.uris.keys()])];
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path.replace(LIBRARY_FOLDER, () => LIBRARY_ON_DISK)).href;
  }

  positionsIn(path: string): Positions {
    let found = this.positions.get(path);
    if (!found) this.positions.set(path, (found = new Positions(this.texts.text(path))));
    return found;
  }
}

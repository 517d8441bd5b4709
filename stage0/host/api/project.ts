/** Projects, for tools that are built on the API. */
import { resolve } from 'node:path';
import { folderOf } from '../../interpreter/linking/files.js';
import { findProject as findIn, projectFiles } from '../projects/project.js';
import { diskFiles } from '../sources/node/disk-files.js';
import type { Diagnostic } from '../types.js';

/** Its paths are absolute. */
export interface ProjectInfo {
  readonly name?: string;
  readonly version?: string;
  readonly folder: string;
  readonly source: string;
  /** The entry file, which need not exist. */
  readonly main: string;
  /** Absent if every capsule is exported. */
  readonly exports?: readonly string[];
  /** Its `.th` files, the tests among them. */
  readonly files: readonly string[];
  /** What is wrong with the manifest. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The project that holds a file or a folder, if any does. */
export function findProject(path = '.'): ProjectInfo | undefined {
  if (typeof path !== 'string') throw new TypeError('the path must be a string');
  const disk = diskFiles('.');
  const project = findIn(disk, disk.kind(path) === 'folder' ? resolve(path) : folderOf(resolve(path)));
  if (!project) return undefined;
  const { name, version, folder, source, main, exports, faults } = project;
  return { name, version, folder, source, main, exports, files: projectFiles(disk, project), diagnostics: faults };
}

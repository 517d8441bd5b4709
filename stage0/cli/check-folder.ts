/** Checks every file of a project or of a folder. */
import { fileError } from '../host/diagnostics.js';
import { manifestError } from '../host/projects/manifest.js';
import { findProject, type Project, projectFiles, sourceFiles } from '../host/projects/project.js';
import { diskFiles } from '../host/sources/node/disk-files.js';
import { workspaceOf } from '../host/sources/node/open-workspace.js';
import type { Diagnostic, Program } from '../host/types.js';
import { folderOf } from '../interpreter/linking/files.js';
import { readSource, sourcesAt } from '../tools/sources.js';
import { checkInThisThread } from './checking.js';

type Settings = Omit<Program, 'file'>;

const disk = diskFiles('.');
const DECLARATION = /\bcapsule\s+([\w.]+)/g;
const SEEMS_AN_ENTRY = /(?<![\w.])main\s*[<=]/;

function textOf(file: string): string {
  const bytes = readSource(file);
  return bytes instanceof Uint8Array ? new TextDecoder().decode(bytes) : '';
}

/** A check covers all that the file links. So entries go first, then the files with most links, and few are left. */
export async function checkFiles(
  files: readonly string[],
  programOf: (file: string) => Program,
): Promise<Diagnostic[]> {
  const ranked = files.map((file) => {
    const text = textOf(file);
    return { file, isEntry: SEEMS_AN_ENTRY.test(text), links: text.match(/^link\b/gm)?.length ?? 0 };
  });
  ranked.sort((a, b) => Number(b.isEntry) - Number(a.isEntry) || b.links - a.links);
  const covered = new Set<string>();
  const found: Diagnostic[][] = [];
  for (const { file, isEntry } of ranked) {
    const program = programOf(file);
    if (!isEntry && program.entry === undefined && covered.has(disk.identity(file))) continue;
    const { diagnostics, ownFiles } = await checkInThisThread(workspaceOf(program));
    for (const path of ownFiles) covered.add(disk.identity(path));
    found.push([...diagnostics]);
  }
  return found.flat();
}

/** Nothing else would tell a library's author of a misspelt export. */
export function undeclaredExports(project: Project): Diagnostic[] {
  const declarations = sourceFiles(disk, project).flatMap((file) => [...textOf(file).matchAll(DECLARATION)]);
  const declared = new Set(declarations.map(([, name]) => name));
  return (project.exports ?? []).flatMap((name, index) => {
    const message = `no file in the source folder declares the capsule \`${name}\``;
    return declared.has(name) ? [] : [manifestError(disk, project.folder, ['exports', index], message)];
  });
}

const noSources = (folder: string): Diagnostic[] => [fileError(folder, 'there is no .th file in this folder')];

export async function checkProject(project: Project, settings: Settings): Promise<readonly Diagnostic[]> {
  if (project.faults.length > 0) return project.faults;
  const files = projectFiles(disk, project);
  if (files.length === 0) return noSources(project.folder);
  const entryOf = (file: string): string | undefined => (file === project.main ? settings.entry : undefined);
  const found = await checkFiles(files, (file) => ({ ...settings, file, entry: entryOf(file) }));
  return [...undeclaredExports(project), ...found];
}

/** For a file in no project, links are also looked for from the folder. */
export async function checkFolder(folder: string, settings: Settings): Promise<readonly Diagnostic[]> {
  const project = findProject(disk, folder);
  if (project && disk.identity(project.folder) === disk.identity(folder)) return checkProject(project, settings);
  const files = sourcesAt([folder]);
  return files.length === 0 ? noSources(folder) : checkFiles(files, (file) => {
    const more = findProject(disk, folderOf(file)) ? [] : [folder];
    return { file, searchPaths: [...(settings.searchPaths ?? []), ...more] };
  });
}

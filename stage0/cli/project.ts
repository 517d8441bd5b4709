/** What a command works on when it is given no file: the project of the current folder. */
import { fileError } from '../host/diagnostics.js';
import { MANIFEST } from '../host/projects/manifest.js';
import { findProject, type Project, projectAt, projectFiles } from '../host/projects/project.js';
import { diskFiles } from '../host/sources/node/disk-files.js';
import { type Call, WrongCall } from './command.js';
import { Rejected } from './terminal.js';

const disk = diskFiles('.');

function sound(project: Project | undefined): Project | undefined {
  if (project && project.faults.length > 0) throw new Rejected(project.faults);
  return project;
}

/** Throws `Rejected` if its manifest is at fault. */
export function currentProject(): Project | undefined {
  return sound(findProject(disk, '.'));
}

/** `what` describes the operand that is needed where there is no project. */
export function missingOperand(what: string): WrongCall {
  const hint = `Name it, or work in a project: a folder whose ${MANIFEST} has a \`theta\` key.`;
  return new WrongCall(`${what} is missing`, hint);
}

function mainOf({ main }: Project): string {
  if (disk.kind(main) === 'file') return main;
  const hint = `Name a file, or set \`main\` under \`theta\` in ${MANIFEST}.`;
  throw new Rejected([fileError(main, "the project's main file is not there", hint)]);
}

/** The file that the first operand names, or else the project's main one. `rest` are the other operands. */
export function entryOf(call: Call, what: string): { file: string; rest: string[] } {
  const project = call.operandsBeforeDashes === 0 ? currentProject() : undefined;
  if (project) return { file: mainOf(project), rest: call.operands };
  if (call.operands.length === 0) throw missingOperand(what);
  const [first, ...rest] = call.operands;
  const named = disk.kind(first) === 'folder' ? sound(projectAt(disk, first)) : undefined;
  return { file: named ? mainOf(named) : first, rest };
}

/** The operands, or else the project's files, or else the current folder. */
export function pathsOf({ operands }: Call): readonly string[] {
  if (operands.length > 0) return operands;
  const project = currentProject();
  return project ? projectFiles(disk, project) : ['.'];
}

/** For `--watch`: the paths that are named, or else the folder of the project. */
export function watchedOf(named: readonly string[], what: string): readonly string[] {
  if (named.length > 0) return named;
  const project = findProject(disk, '.');
  if (!project) throw missingOperand(what);
  return [project.folder];
}

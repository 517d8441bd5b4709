import { basename, join, resolve } from 'node:path';
import { fileError } from '../../host/diagnostics.js';
import { findProject, type Project, sourceFiles } from '../../host/projects/project.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { type Diagnostic, Status } from '../../host/types.js';
import { counted } from '../../interpreter/errors.js';
import type { Subject } from '../../tools/doc/package.js';
import { readSource, sourcesAt } from '../../tools/sources.js';
import { ToolThread } from '../../tools/thread.js';
import { checkFiles, undeclaredExports } from '../check-folder.js';
import { type Command, WrongCall } from '../command.js';
import { PATH } from '../program.js';
import { writeSite } from '../site-folder.js';
import { Rejected, showDiagnostics, write } from '../terminal.js';

const OUTPUT = 'doc';

const disk = diskFiles('.');

function refuseErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Rejected([...new Map(errors.map((it) => [JSON.stringify(it), it])).values()]);
}

function readmeIn(folder: string): string {
  const name = disk.list(folder).find((entry) => /^readme\.md$/i.test(entry.name))?.name;
  const bytes = name && readSource(join(folder, name));
  return bytes instanceof Uint8Array ? new TextDecoder().decode(bytes) : '';
}

/** Without a list of exports, capsules of tests are left out. Throws `Rejected` if a file to show has errors. */
async function subjectAt(
  folder: string,
  project: Project | undefined,
  paths: readonly string[],
  thread: ToolThread,
): Promise<Subject> {
  if (project) refuseErrors(project.faults.length > 0 ? project.faults : undeclaredExports(project));
  const searchPaths = project ? paths : [...paths, folder];
  const isShown = (name: string): boolean => project?.exports?.includes(name) ?? !/.Test$/.test(name);
  const exports = new Map<string, string>();
  const faults: Diagnostic[] = [];
  for (const file of project ? sourceFiles(disk, project) : sourcesAt([folder])) {
    const bytes = readSource(file);
    const names = bytes instanceof Uint8Array ? await thread.ask('capsuleNames', { file, bytes }) : bytes;
    if (!Array.isArray(names)) faults.push(names);
    else for (const name of names.filter(isShown)) exports.set(name, file);
  }
  // The compiler says more about a syntax error than the parser that found it.
  const files = new Set([...faults.map(({ file }) => file), ...exports.values()]);
  refuseErrors(await checkFiles([...files], (file) => ({ file, searchPaths })));
  refuseErrors(faults);
  const root = project?.folder ?? folder;
  if (exports.size === 0) throw new Rejected([fileError(root, 'there is no exported capsule to document')]);
  return {
    name: project?.name ?? basename(resolve(root)),
    version: project?.version,
    introduction: readmeIn(root),
    exports: [...exports.keys()].sort().map((name) => ({ name, file: exports.get(name)! })),
    source: project?.source ?? folder,
    searchPaths,
  };
}

export const command: Command = {
  usage: 'doc [OPTIONS] [FOLDER]',
  description: "Writes a searchable site from the /// comments of the project's exported capsules.",
  options: [
    { name: '--output', alias: '-o', value: 'DIR', help: `Write it here; by default ${OUTPUT}, in the project` },
    { name: '--stdlib', help: 'Document the standard library instead' },
    PATH,
  ],
  examples: [
    ['doc', `Document the project, or without one this folder, in ${OUTPUT}/`],
    ['doc node_modules/theta-text -o text-doc', 'Document a dependency'],
    ['doc --stdlib -o stdlib-doc', 'Document the standard library'],
  ],
  async run(call) {
    const isLibrary = call.has('--stdlib');
    call.allowOperands(isLibrary ? 0 : 1);
    if (isLibrary && !call.has('--output')) throw new WrongCall('`--stdlib` needs an output folder', 'Add `-o DIR`.');
    const [folder = '.'] = call.operands;
    if (disk.kind(folder) !== 'folder') {
      const problem = disk.kind(folder) ? 'this is a file, not a folder' : 'there is no such folder';
      throw new Rejected([fileError(folder, problem, "Name a project's folder, or none.")]);
    }
    const project = isLibrary ? undefined : findProject(disk, folder);
    const output = call.value('--output') ?? join(project?.folder ?? folder, OUTPUT);
    const thread = new ToolThread();
    const subject = isLibrary ? 'library' : await subjectAt(folder, project, call.values(PATH.name), thread);
    const { capsules, files, warnings } = await thread.ask('makeSite', subject);
    showDiagnostics(warnings);
    if (capsules === 0) return Status.rejected;
    writeSite(output, files);
    write('stdout', `Documented ${counted(capsules, 'capsule')}. Open ${join(output, 'index.html')}\n`);
    return Status.ok;
  },
};

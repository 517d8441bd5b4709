/** The documentation of a project, or of a folder that is in none. */
import { fileError } from '../../host/diagnostics.js';
import { perform } from '../../host/driver/compiler.js';
import { loadOptionsOf } from '../../host/engines/interpret.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import type { Diagnostic } from '../../host/types.js';
import { stage1For } from '../../host/workers/job-handlers.js';
import { LoadError } from '../../interpreter/errors.js';
import type { Capsule } from '../../interpreter/linking/capsule.js';
import { linkerFor } from '../../interpreter/program.js';
import { describeCapsules } from './describe.js';
import type { PackageDoc } from './model.js';

export interface Subject extends Omit<PackageDoc, 'capsules'> {
  /** The capsules to show, each with a file that declares it. Those files have no errors. There is at least one. */
  readonly exports: readonly { readonly name: string; readonly file: string }[];
  /** The folder in which another package's link would look for them. */
  readonly source: string;
  readonly searchPaths: readonly string[];
}

/** A capsule that no link could reach, as when two files declare it, is left out with a warning. */
export function describePackage(subject: Subject): { doc: PackageDoc; warnings: Diagnostic[] } {
  const { name, version, introduction, exports, source, searchPaths } = subject;
  const workspace = workspaceOf({ file: `${source}/<doc>`, searchPaths });
  const linker = linkerFor(loadOptionsOf(workspace), []);
  const warnings: Diagnostic[] = [];
  const capsules = exports.flatMap((each): Capsule[] => {
    try {
      return [linker.linked(each.name, undefined, workspace.package)];
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      warnings.push({ ...fileError(each.file, `\`${each.name}\` is left out: ${error.message}`), severity: 'warning' });
      return [];
    }
  });
  const types = (file: string, entryText: string): string =>
    perform(stage1For(undefined), 'types', workspaceOf({ file, entryText, searchPaths })).text;
  const described = capsules.length > 0 ? describeCapsules(linker, capsules, types) : [];
  return { doc: { name, version, introduction, capsules: described }, warnings };
}

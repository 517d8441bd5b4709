/** Opens a program's files, and Theta's own. */
import { SIZE_LIMIT } from '../../../syntax/decode.js';
import { type Files, filesInMemory } from '../files.js';
import { Workspace } from '../workspace.js';
import { diskFiles } from './disk-files.js';
import { HOME } from '../../node/home.js';
import type { Source } from '../../workers/job-types.js';

export const home: Files = diskFiles(HOME);

export function workspaceOf(source: Source): Workspace {
  // Reading one byte past the limit is enough to tell that a file is too large.
  const files = source.sources ? filesInMemory(source.sources) : diskFiles(source.folder ?? '.', SIZE_LIMIT + 1);
  const { file, entryText } = source;
  return new Workspace(source, entryText === undefined ? files : filesInMemory({ [file]: entryText }, files), home);
}

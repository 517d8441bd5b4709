/** Writes a site into a folder that may hold other files, and harms none of those. */
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../host/diagnostics.js';
import { reasonOf } from '../host/sources/node/disk-files.js';
import { save } from './save.js';
import { CommandError, Rejected } from './terminal.js';

const STAMP = /^(?:<!--|\/\*) Written by theta doc: ([0-9a-f]+) (?:-->|\*\/)\r?\n/;

/** The digest tells a page as it was written from one that has been edited, copied or renamed since. */
function stamped(name: string, text: string): string {
  const note = `Written by theta doc: ${createHash('sha256').update(`${name}\n${text}`).digest('hex').slice(0, 16)}`;
  return `${name.endsWith('.html') ? `<!-- ${note} -->` : `/* ${note} */`}\n${text}`;
}

/** Empty for what is there but is no plain file. */
function textAt(path: string): string | undefined {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return found && (found.isFile() ? readFileSync(path, 'utf8') : '');
}

/** The pages that an earlier call wrote and that nobody has touched since, of capsules that are now gone. */
function stalePages(folder: string, files: ReadonlyMap<string, string>): string[] {
  return readdirSync(folder).filter((name) => {
    const text = name.endsWith('.html') && !files.has(name) && textAt(join(folder, name));
    return text && text === stamped(name, text.replace(STAMP, ''));
  });
}

function prepare(folder: string, files: ReadonlyMap<string, string>): void {
  const found = statSync(folder, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isDirectory()) throw new Rejected([fileError(folder, 'this is a file, so it cannot hold the site')]);
  for (const path of [...files.keys()].map((name) => join(folder, name))) {
    const text = textAt(path);
    if (text === undefined || STAMP.test(text)) continue;
    const hint = 'Move it away, or name another folder with `-o`.';
    throw new Rejected([fileError(path, 'the site would replace this, which `theta doc` did not write', hint)]);
  }
  // They go first: where case is ignored, a stale page may be the same file as a new one.
  for (const name of stalePages(folder, files)) rmSync(join(folder, name));
}

export function writeSite(folder: string, files: ReadonlyMap<string, string>): void {
  try {
    prepare(folder, files);
  } catch (error) {
    throw error instanceof Rejected ? error : new CommandError(`cannot write to ${folder}: ${reasonOf(error)}`);
  }
  for (const [name, text] of files) save(join(folder, name), stamped(name, text));
}

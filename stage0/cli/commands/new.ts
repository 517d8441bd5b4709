import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { reasonOf } from '../../host/sources/node/disk-files.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import { Status } from '../../host/types.js';
import { newLibrary, newProgram } from '../../tools/new-project.js';
import { type Command, WrongCall } from '../command.js';
import { CommandError, write } from '../terminal.js';

function create(folder: string, files: Readonly<Record<string, string>>): void {
  // Dot files are allowed, so that a fresh git clone can be filled. Its own .gitignore is kept.
  if (existsSync(folder) && readdirSync(folder).some((name) => !name.startsWith('.'))) {
    throw new Error('it is there already, and is not empty');
  }
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path)) writeFileSync(path, text, { flag: 'wx' });
  }
}

function forShell(word: string): string {
  const path = word.startsWith('-') ? `./${word}` : word;
  return /^[\p{L}\p{N}_./-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

export const command: Command = {
  usage: 'new [--lib] NAME',
  description: 'Makes a project: a folder with a package.json, a small program and its tests.',
  options: [{ name: '--lib', help: 'Make a library that is ready for `npm publish`' }],
  examples: [['new hello', 'Make the program hello'], ['new --lib theta-text', 'Make a library that exports `Text`']],
  async run(call) {
    const folder = call.firstOperand("the project's name");
    call.allowOperands(1);
    if (folder === '') throw new WrongCall("the project's name is empty");
    const name = basename(resolve(folder));
    const isLibrary = call.has('--lib');
    try {
      create(folder, isLibrary ? newLibrary(name, workspaceOf({ file: '' }).libraryCapsules()) : newProgram(name));
    } catch (error) {
      throw new CommandError(`cannot make the project ${folder}: ${reasonOf(error)}`);
    }
    const next = isLibrary ? 'theta test\n  npm pack' : 'theta run\n  theta test';
    write('stdout', `Made ${folder}. Next:\n\n  cd ${forShell(folder)}\n  ${next}\n`);
    return Status.ok;
  },
};

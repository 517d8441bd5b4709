import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { reasonOf } from '../../host/sources/node/disk-files.js';
import { Status } from '../../host/types.js';
import { NEW_PROJECT } from '../../tools/new-project.js';
import { type Command, WrongCall } from '../command.js';
import { CommandError, write } from '../terminal.js';

function create(folder: string): void {
  // Dot files are allowed, so that a fresh git clone can be filled. Its own .gitignore is kept.
  if (existsSync(folder) && readdirSync(folder).some((name) => !name.startsWith('.'))) {
    throw new Error('it is there already, and is not empty');
  }
  for (const [name, text] of Object.entries(NEW_PROJECT)) {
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
  usage: 'new NAME',
  description: 'Makes a folder with a small program and its tests.',
  options: [],
  examples: [['new hello', 'Make the folder hello']],
  async run(call) {
    const folder = call.firstOperand("the project's name");
    call.allowOperands(1);
    if (folder === '') throw new WrongCall("the project's name is empty");
    try {
      create(folder);
    } catch (error) {
      throw new CommandError(`cannot make the project ${folder}: ${reasonOf(error)}`);
    }
    write('stdout', `Made ${folder}. Next:\n\n  cd ${forShell(folder)}\n  theta run Main.th\n  theta test\n`);
    return Status.ok;
  },
};

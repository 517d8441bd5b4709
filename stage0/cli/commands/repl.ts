import { diskFiles } from '../../host/sources/node/disk-files.js';
import type { Command } from '../command.js';
import { DIR, HOST, PATH, runOptionsOf } from '../program.js';
import { Loop } from '../repl/loop.js';
import { requireReadableInput, CommandError, write } from '../terminal.js';
import { version } from '../version.js';

export const command: Command = {
  usage: 'repl [OPTIONS] [FILE...]',
  description: 'Checks and runs what you type, after loading the files. `theta` alone does the same.',
  options: [HOST, DIR, PATH],
  examples: [
    ['repl', 'Start a session'],
    ['repl Cart.th', "Start with a file's capsules in view"],
  ],
  async run(call) {
    const searchPaths = call.values(PATH.name);
    const missing = searchPaths.find((folder) => diskFiles('.').kind(folder) !== 'folder');
    if (missing !== undefined) throw new CommandError(`there is no folder ${missing}`);
    requireReadableInput();
    const loop = new Loop({ ...(await runOptionsOf(call)), args: [] }, searchPaths);
    if (loop.isInteractive) write('stdout', `Interactive Theta ${version()}. \`.help\` tells more; Ctrl-D leaves.\n`);
    return loop.run(call.operands);
  },
};

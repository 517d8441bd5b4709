import { createRequire } from 'node:module';
import { join } from 'node:path';
import { HOME } from '../../host/node/home.js';
import { SERVER_PATH } from '../../tools/lsp/questions.js';
import type * as Server from '../../tools/lsp/server.js';
import type { Command } from '../command.js';
import { PATH } from '../program.js';

export const command: Command = {
  usage: 'lsp [OPTIONS]',
  description: 'Speaks the Language Server Protocol on standard input and output. An editor starts it.',
  options: [PATH, { name: '--stdio', help: 'Changes nothing; some editors always pass it' }],
  examples: [['lsp --path ../shared', 'Serve programs that also link capsules from another folder']],
  run(call) {
    call.allowOperands(0, 'The editor says which files to look at.');
    // The server is a bundle of its own, so that no other command pays for reading it.
    const { serve } = createRequire(import.meta.url)(join(HOME, SERVER_PATH)) as typeof Server;
    serve(call.values(PATH.name));
    return new Promise(() => {});
  },
};

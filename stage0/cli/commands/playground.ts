import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { codeOf, reasonOf } from '../../host/sources/node/disk-files.js';
import { HOME, PLAYGROUND_PATH } from '../../host/node/home.js';
import { Status } from '../../host/types.js';
import { type Command, WrongCall } from '../command.js';
import { LOOPBACK, serveFolder } from '../static-server.js';
import { CommandError, write } from '../terminal.js';

/** A fixed port, because the browser stores the draft by origin, port included. */
const DEFAULT_PORT = '8437';
const LAST_PORT = 65535;

export const command: Command = {
  usage: 'playground [OPTIONS]',
  description: 'Serves the playground to this computer alone. Programs are checked, run and compiled in the browser.',
  options: [{ name: '--port', value: 'N', help: `Listen here in place of ${DEFAULT_PORT}; 0 takes any free port` }],
  examples: [['playground', `Serve it at http://${LOOPBACK}:${DEFAULT_PORT}/`]],
  async run(call) {
    call.allowOperands(0);
    const port = call.value('--port') ?? DEFAULT_PORT;
    if (!/^\d+$/.test(port) || Number(port) > LAST_PORT) {
      throw new WrongCall(`\`--port\` takes a whole number from 0 to ${LAST_PORT}, not \`${port}\``);
    }
    const folder = join(HOME, PLAYGROUND_PATH);
    if (!existsSync(join(folder, 'index.html'))) {
      throw new CommandError('the playground is not built: run `npm run build`');
    }
    const server = await serveFolder(folder, Number(port)).catch((error: unknown) => {
      const reason = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : reasonOf(error);
      throw new CommandError(`cannot listen on port ${port}: ${reason}. Choose another with \`--port\`.`);
    });
    const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    write('stdout', `The playground is at ${address} (Ctrl-C stops it)\n`);
    await once(server, 'close');
    return Status.ok;
  },
};

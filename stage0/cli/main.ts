/** The `theta` command: picks a command, and turns whatever stops it into a message and an exit status. */
import { existsSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../host/diagnostics.js';
import { addIdleWorker } from '../host/workers/pool.js';
import { Status } from '../host/types.js';
import { Call, didYouMean, WrongCall } from './command.js';
import { COMMANDS } from './commands.js';
import { CommandError, OutputClosed, Rejected, showDiagnostics, showError, write } from './terminal.js';

const HELP = { name: '--help', alias: '-h', help: 'Show help' };

function looksLikeCommand(word: string | undefined): word is string {
  return word !== undefined && /^\w[\w-]*$/.test(word) && !existsSync(word);
}

async function dispatch(args: readonly string[]): Promise<number> {
  const [first, ...rest] = args;
  if (first === undefined) return dispatch(['repl']);
  if (first === 'help') return dispatch([...rest, HELP.name]);
  const listing = COMMANDS.get(first);
  if (!listing && looksLikeCommand(first) && !existsSync(`${first}.th`)) {
    throw new WrongCall(`unknown command \`${first}\``, didYouMean(first, [...COMMANDS.keys(), 'help']));
  }
  const { command } = await (listing?.load() ?? import('./commands/bare.js'));
  const call = new Call(listing ? rest : args, [...command.options, HELP]);
  if (!call.has(HELP.name)) {
    const watched = call.has('--watch') && command.watched?.(call);
    return watched ? (await import('./watch.js')).watch(args, call, watched) : command.run(call);
  }
  const { commandHelp, mainHelp } = await import('./help.js');
  write('stdout', listing ? commandHelp(command) : mainHelp(command));
  return Status.ok;
}

function explain(error: unknown, [first]: readonly string[]): number {
  if (error instanceof OutputClosed) return Status.ok;
  if (error instanceof WrongCall) {
    showError(error.message, error.hint ?? `See \`theta ${COMMANDS.has(first) ? `${first} ` : ''}--help\`.`);
    return Status.wrongCall;
  }
  if (error instanceof CommandError) {
    showError(error.message);
    return Status.rejected;
  }
  if (error instanceof Rejected) {
    showDiagnostics(error.diagnostics);
    return Status.rejected;
  }
  const detail = process.env.THETA_DEBUG && error instanceof Error ? error.stack : messageOf(error);
  showError(`Theta itself failed: ${detail}`, 'Please report this. THETA_DEBUG=1 shows where it happened.');
  return Status.runtimeError;
}

/** Gives the exit status. */
export function main(args: readonly string[], worker?: Worker): Promise<number> {
  if (worker) addIdleWorker(worker);
  return dispatch(args)
    .catch((error: unknown) => explain(error, args))
    // `explain` throws only if standard error cannot be written.
    .catch(() => Status.rejected);
}

/** The standard streams. Writes are synchronous, so the two outputs keep their order and an exit loses nothing. */
import { fstatSync, writeSync } from 'node:fs';
import { codeOf, reasonOf } from '../host/sources/node/disk-files.js';
import { renderDiagnostics, renderFailure } from '../host/render.js';
import type { Diagnostic, Stream } from '../host/types.js';

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
const FULL_PIPE_PAUSE_MS = 1;

/** Whoever read the output has left, as `head` does. */
export class OutputClosed extends Error {}

/** A command cannot go on, for a reason that is no fault of the call or the program. */
export class CommandError extends Error {}

export function write(stream: Stream, data: string | Uint8Array): void {
  let rest = typeof data === 'string' ? Buffer.from(data) : data;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(DESCRIPTORS[stream], rest));
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') throw new OutputClosed();
      if (code !== 'EAGAIN') throw new CommandError(`cannot write the output: ${reasonOf(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
    }
  }
}

function isInputAFolder(): boolean {
  try {
    return fstatSync(0).isDirectory();
  } catch {
    // On Windows, not every handle that can be read has a status.
    return false;
  }
}

/** Node takes a folder on standard input for an empty stream. */
export function requireReadableInput(): void {
  if (!isInputAFolder()) return;
  throw Object.assign(new CommandError('cannot read standard input: it is a folder'), { code: 'EISDIR' });
}

/** Touches standard input only once the program asks for it. */
export const stdin: AsyncIterable<Uint8Array> = {
  [Symbol.asyncIterator]() {
    requireReadableInput();
    return process.stdin[Symbol.asyncIterator]();
  },
};

export function isTerminal(stream: Stream): boolean {
  return process[stream].isTTY === true && process.env.TERM !== 'dumb';
}

export function wantsColour(stream: Stream = 'stderr'): boolean {
  return !process.env.NO_COLOR && isTerminal(stream);
}

export function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) write('stderr', renderDiagnostics(diagnostics, { colour: wantsColour() }));
}

export function showError(message: string, hint?: string): void {
  write('stderr', renderFailure({ message, trace: [] }, { colour: wantsColour() }) + (hint ? `  hint: ${hint}\n` : ''));
}

/** Ends a command with these errors and status 1. */
export class Rejected extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0].message);
  }
}

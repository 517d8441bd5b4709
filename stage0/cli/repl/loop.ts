/** Reads inputs and hands them to a session, until the end of the input. */
import { diskFiles } from '../../host/sources/node/disk-files.js';
import type { RunOptions } from '../../host/api/options.js';
import { Status } from '../../host/types.js';
import type { Action } from '../../tools/repl/jobs.js';
import { Repl } from '../../tools/repl/repl.js';
import { didYouMean } from '../command.js';
import { showDiagnostics, showError, wantsColour, write } from '../terminal.js';
import { Lines } from './lines.js';

const [PROMPT, MORE] = ['ith> ', '...> '];
const LONGEST_PROMPT = 4000;
/** Ctrl-C asks running code to stop. Another one, at least this much later, kills the session's thread. */
const KILL_AFTER_MS = 2000;

const COMMANDS: Readonly<Record<string, readonly [operand: string, help: string]>> = {
  '.type': ['EXPR', "Show an expression's type, without running it"],
  '.doc': ['NAME', 'Show the declaration and comment of a capsule or a member'],
  '.ast': ['CODE', 'Show the syntax tree'],
  '.wat': ['EXPR', 'Show the WebAssembly of a function or an expression'],
  '.load': ['FILE', 'Take in a file, as if it were typed'],
  '.help': ['', 'Show this'],
  '.exit': ['', 'Leave; so does Ctrl-D'],
};

const HELP = `Type an expression, a binding, a declaration, a capsule or a link. \`it\` is the last value.
An unfinished input goes on in the next line. Tab completes a name, and Ctrl-C stops what is running.

${Object.entries(COMMANDS).map(([name, [operand, help]]) => `  ${`${name} ${operand}`.padEnd(12)}${help}\n`).join('')}`;

const COMMAND = /^\s*(\.[A-Za-z]\w*)\s*([^]*)$/;

/** Commands as other REPLs spell them. Most are valid Theta too, so they are evaluated first. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^(:q|:?quit|:?exit)(\(\d*\))?$/, 'To leave, type `.exit` or press Ctrl-D.'],
  [/^(:h|:?help|:?\?)(\(.*\))?$/, 'For help, type `.help`. `.doc NAME` describes a name.'],
  [/^:(t|type|doc|i|info|l|load)\s+\w/, 'Commands start with a dot here, as in `.type`, `.doc` and `.load`.'],
];

/** A line that a file would read as more of the statement above it. */
const GOES_ON = /^\s*(else\b|=>|[|&]{2}|[=!]=|[<>+*%]|-\s|\/(?![/-]))|^\s+\.[A-Za-z_]/;

function completeFile(typed: string): [string[], string] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const entries = diskFiles('.').list(folder || '.').filter(({ name, isFolder }) => isFolder || name.endsWith('.th'));
  const paths = entries.map(({ name, isFolder }) => folder + name + (isFolder ? '/' : ''));
  return [paths.filter((path) => path.startsWith(typed)), typed];
}

export class Loop {
  readonly isInteractive = process.stdin.isTTY === true && process.stdout.isTTY === true;
  private readonly repl: Repl;
  private readonly lines: Lines;
  /** What has been printed of the line that the cursor is in. */
  private openLine = '';
  private state: 'idle' | 'continuing' | 'running' = 'idle';
  private interruptedAt?: number;
  private status: number = Status.ok;

  constructor(surroundings: RunOptions, searchPaths: readonly string[]) {
    const colour = this.isInteractive && wantsColour('stdout');
    this.repl = new Repl({
      ...surroundings,
      folder: '.',
      searchPaths,
      highlights: colour,
      onTerminal: this.isInteractive,
      stdin: { [Symbol.asyncIterator]: () => this.programInput() },
      onOutput: (stream, bytes) => this.print(stream, bytes),
      onDiagnostics: (diagnostics) => (this.closeLine(), showDiagnostics(diagnostics)),
    });
    const editing = { colour, complete: (line: string) => this.complete(line), onInterrupt: () => this.interrupt() };
    this.lines = new Lines(this.isInteractive ? editing : undefined);
  }

  /** From a pipe, the status is that of the last input that failed. */
  async run(files: readonly string[]): Promise<number> {
    try {
      await this.repl.open();
      let goesOn = true;
      for (const file of files) goesOn &&= await this.act('load', file);
      while (goesOn) {
        const input = await this.read();
        if (input === undefined && this.isInteractive) write('stdout', '\n');
        goesOn = input !== undefined && (await this.handle(input));
      }
      return this.status;
    } finally {
      this.lines.close();
    }
  }

  private async read(): Promise<string | undefined> {
    let input = '';
    for (;;) {
      this.state = input === '' ? 'idle' : 'continuing';
      const line = await this.lines.next(input === '' ? PROMPT : MORE, input);
      if (line === undefined) return input.trimEnd() || undefined;
      if (line === null || (input + line).trim() === '') {
        this.lines.remember(input.trimEnd());
        input = '';
      } else if (await this.isWhole((input += /^\s*=>/.test(input + line) ? `it ${line}` : line))) {
        this.lines.remember(input);
        return input;
      } else {
        input += '\n';
      }
    }
  }

  private async isWhole(input: string): Promise<boolean> {
    const [, name, operand] = COMMAND.exec(input) ?? [];
    if (name !== undefined && !['EXPR', 'CODE'].includes(COMMANDS[name]?.[0])) return true;
    return !(await this.repl.isUnfinished(operand ?? input)) && !GOES_ON.test((await this.lines.peek()) ?? '');
  }

  /** Gives whether to go on. */
  private async handle(input: string): Promise<boolean> {
    const [, name, operand] = COMMAND.exec(input) ?? [];
    if (name === undefined) return this.act('evaluate', input, HABITS.find(([form]) => form.test(input.trim()))?.[1]);
    if (name === '.exit') return false;
    const names = Object.keys(COMMANDS);
    if (name === '.help') write('stdout', HELP);
    else if (!names.includes(name)) this.refuse(`unknown command \`${name}\``, didYouMean(name, names));
    else if (operand === '') this.refuse(`\`${name}\` needs its ${COMMANDS[name][0]}`);
    else return this.act(name.slice(1) as Action, operand.trimEnd());
    return true;
  }

  private refuse(message: string, hint = '`.help` lists the commands.'): void {
    showError(message, hint);
    if (!this.isInteractive) this.status = Status.rejected;
  }

  /** `hint` is for an input that may have been meant as a command. It shows on a rejection, or after a colon. */
  private async act(action: Action, text: string, hint?: string): Promise<boolean> {
    this.state = 'running';
    this.interruptedAt = undefined;
    const { status, exits, isReset } = await this.repl.act(action, text);
    this.closeLine();
    if (hint && (status === Status.rejected || text.trim().startsWith(':'))) write('stderr', `${hint}\n`);
    if (isReset) write('stderr', 'The session had to start afresh, and its definitions are gone.\n');
    if (exits || (!this.isInteractive && status !== Status.ok)) this.status = status;
    return !exits;
  }

  private interrupt(): void {
    const hadText = this.lines.cancel();
    this.openLine = '';
    if (this.state === 'idle' && !hadText) write('stdout', 'Ctrl-D or `.exit` leaves.\n');
    if (this.state !== 'running') return;
    this.repl.interrupt();
    this.interruptedAt ??= performance.now();
    if (performance.now() - this.interruptedAt > KILL_AFTER_MS) this.repl.abandon();
  }

  private async complete(line: string): Promise<[string[], string]> {
    const file = /^\s*\.load\s+(.*)$/.exec(line)?.[1];
    if (this.state === 'running') return [[], line];
    if (file !== undefined) return completeFile(file);
    if (/^\.\w*$/.test(line)) return [Object.keys(COMMANDS).filter((name) => name.startsWith(line)), line];
    return this.repl.complete(line);
  }

  /** A program that reads takes the lines that follow its input. Ctrl-C gives it an empty one, so that it can stop. */
  private async *programInput(): AsyncGenerator<Uint8Array> {
    for (let line; (line = await this.lines.next(this.openLine)) !== undefined; ) {
      if (this.isInteractive) this.openLine = '';
      yield Buffer.from(`${line ?? ''}\n`);
    }
  }

  private print(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    write(stream, bytes);
    const start = bytes.lastIndexOf(0x0a) + 1;
    const rest = Buffer.from(bytes.subarray(start)).toString();
    this.openLine = (start > 0 ? rest : this.openLine + rest).slice(-LONGEST_PROMPT);
  }

  /** Ends an unfinished line of output, which the prompt would otherwise overwrite. */
  private closeLine(): void {
    if (this.openLine !== '' && this.isInteractive) write('stdout', '\n');
    this.openLine = '';
  }
}

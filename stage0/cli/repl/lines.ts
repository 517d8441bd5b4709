/** Lines of standard input: edited and coloured on a terminal, as they come from a pipe. */
import { createInterface, type Interface } from 'node:readline';
import { highlight } from '../../tools/repl/tokens.js';
import { write } from '../terminal.js';
import { addToHistory, entryOf, HISTORY_SIZE, inputOf, readHistory } from './history.js';

export interface Editing {
  readonly colour: boolean;
  complete(line: string): Promise<[string[], string]>;
  onInterrupt(): void;
}

/** How long `peek` waits for a line that may still be on its way through a pipe. */
const PEEK_MS = 20;
const [SAVE_CURSOR, RESTORE_CURSOR] = ['\x1b7', '\x1b8'];

export class Lines {
  private readonly reader: Interface;
  private readonly waiting: string[] = [];
  private taken = 0;
  private isClosed = false;
  private wake?: () => void;
  /** The earlier lines of the input that is being typed. Absent while a running program is reading the line. */
  private context?: string;
  /** Whole inputs, the latest first. */
  private readonly entries: string[];
  /** Readline's own list, to which it would add each line. */
  private recallable: string[];
  private hasRecalled = false;

  constructor(private readonly editing?: Editing) {
    this.entries = editing ? readHistory() : [];
    this.recallable = [...this.entries];
    const terminal = editing && {
      output: process.stdout,
      history: this.recallable,
      historySize: HISTORY_SIZE,
      completer: (line: string, done: (error: null, result: [string[], string]) => void): void => {
        if (this.context === undefined) return done(null, [[], line]);
        void editing.complete(line).then((result) => done(null, result));
      },
    };
    this.reader = createInterface({ input: process.stdin, terminal: !!editing, crlfDelay: Infinity, ...terminal });
    this.reader.on('line', (line) => {
      // Clear the prompt, so that it is not redrawn before further lines of the same paste.
      this.reader.setPrompt('');
      this.waiting.push(this.hasRecalled ? inputOf(line) : line);
      this.hasRecalled = false;
      this.wake?.();
    });
    this.reader.on('history', (history) => (this.recallable = history).splice(0, Infinity, ...this.entries));
    this.reader.on('close', () => {
      this.isClosed = true;
      this.wake?.();
    });
    if (!editing) return;
    this.reader.on('SIGINT', editing.onInterrupt).on('SIGCONT', () => this.reader.prompt(true));
    process.stdin.on('keypress', () => {
      this.hasRecalled ||= this.reader.line !== '' && this.entries.includes(this.reader.line);
      // Readline loses count of the rows when pasted text wraps, and would redraw the line too low.
      Object.assign(this.reader, { prevRows: this.reader.getCursorPos().rows });
      if (editing.colour) this.repaint();
    });
  }

  /** Nothing at the end of the input, and `null` after `cancel`. With no `context`, the prompt is already shown. */
  async next(prompt: string, context?: string): Promise<string | null | undefined> {
    if (this.taken === this.waiting.length && !this.isClosed) {
      this.context = context;
      this.reader.setPrompt(prompt);
      if (this.editing && context !== undefined) this.reader.prompt(true);
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.taken < this.waiting.length) return this.waiting[this.taken++];
    return this.isClosed ? undefined : null;
  }

  /** The next line, if it has been piped or pasted with the last. */
  async peek(): Promise<string | undefined> {
    if (this.taken === this.waiting.length && !this.isClosed) {
      await new Promise<void>((resolve) => setTimeout((this.wake = resolve), PEEK_MS));
    }
    return this.waiting[this.taken];
  }

  remember(input: string): void {
    const entry = entryOf(input);
    if (!this.editing || input === '' || entry === this.entries[0]) return;
    for (const list of [this.entries, this.recallable]) list.unshift(entry);
    addToHistory(entry);
  }

  /** Drops what has been typed, and gives whether there was anything. */
  cancel(): boolean {
    const hadText = this.reader.line !== '';
    this.reader.write('', { ctrl: true, name: 'e' });
    write('stdout', '^C\n');
    this.reader.setPrompt('');
    Object.assign(this.reader, { line: '', cursor: 0, prevRows: 0 });
    this.taken = this.waiting.length;
    this.wake?.();
    return hadText;
  }

  close(): void {
    this.reader.close();
  }

  /** Writes the line again over what readline has echoed. Colours take no room, so its measures stay right. */
  private repaint(): void {
    const { reader, context } = this;
    if (context === undefined || reader.line === '' || reader.line.includes('\t')) return;
    const { rows, columns } = process.stdout;
    if (reader.line.length * 2 > (rows - 1) * columns) return;
    const { rows: up, cols } = reader.getCursorPos();
    // Having filled a row, the terminal's cursor may not have moved on to the next one yet.
    if (cols === 0) return;
    const start = `${up > 0 ? `\x1b[${up}A` : ''}\r${reader.getPrompt()}`;
    process.stdout.write(SAVE_CURSOR + start + highlight(context + reader.line, context.length) + RESTORE_CURSOR);
  }
}

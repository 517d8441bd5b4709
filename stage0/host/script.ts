/** Makes a program of statements that stand outside any capsule, so that they can be checked like any other. */
import { lineAndColumn, parseStatements, SourceError, type Span } from '../syntax/index.js';
import { codePointCount } from './lines.js';
import { type Diagnostic, type Frame, type Place, SCRIPT_FILE } from './types.js';

/** What goes on the lines of the program: stretches of the code, and the words that make a capsule of them. */
function piecesOf(code: string): (Span | string)[] {
  const { links, capsules, members, statements } = parseStatements(code);
  const spans = (nodes: readonly { at: Span }[]): Span[] => nodes.map(({ at }) => at);
  let name = 'Eval';
  while (code.includes(name)) name += '_';
  const main = ['main = () -> {', ...spans(statements), '}'];
  return [...spans([...links, ...capsules]), `capsule ${name} {`, ...spans(members), ...main, '}'];
}

/** Each piece of the code keeps its column in `text`, so only lines need translating back. */
export class Script {
  readonly text: string;
  /** With this, `text` is the code as it is. */
  readonly syntaxError?: SourceError;
  private readonly codeLines: readonly string[];
  /** For each line of `text`, its line in the code; 0 for a line that was added. */
  private readonly origins: number[] = [];

  constructor(source: string) {
    const code = source.replace(/\r\n?/g, '\n');
    this.codeLines = code.split('\n');
    let pieces: (Span | string)[] = [{ start: 0, end: code.length }];
    try {
      pieces = piecesOf(code);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.syntaxError = error;
    }
    const lines = pieces.map((piece) => (typeof piece === 'string' ? this.added(piece) : this.taken(code, piece)));
    this.text = lines.join('\n');
  }

  relocateDiagnostic(diagnostic: Diagnostic): Diagnostic {
    const { file, place } = diagnostic;
    return file === SCRIPT_FILE && place ? { ...diagnostic, place: this.relocate(place) } : diagnostic;
  }

  relocateFrame(frame: Frame): Frame {
    const { location } = frame;
    if (location?.file !== SCRIPT_FILE) return frame;
    return { ...frame, location: { ...location, line: this.origins[location.line - 1] || this.codeLines.length } };
  }

  private relocate(place: Place): Place {
    const line = this.origins[place.line - 1];
    if (line) return { ...place, line, endLine: line + place.endLine - place.line, lineText: this.codeLines[line - 1] };
    const last = this.codeLines.length;
    const column = codePointCount(this.codeLines[last - 1]) + 1;
    return { line: last, column, endLine: last, endColumn: column, lineText: this.codeLines[last - 1] };
  }

  private added(line: string): string {
    this.origins.push(0);
    return line;
  }

  private taken(code: string, { start, end }: Span): string {
    const { line, column } = lineAndColumn(code, start);
    const piece = code.slice(start, end);
    piece.split('\n').forEach((_, i) => this.origins.push(line + i));
    return ' '.repeat(column - 1) + piece;
  }
}

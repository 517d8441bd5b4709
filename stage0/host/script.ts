/** Makes a program of statements that stand outside any capsule, so that they can be checked like any other. */
import { lineAndColumn, parseStatements, SourceError, type Span } from '../syntax/index.js';
import { codePointCount } from './lines.js';
import { type Diagnostic, type Frame, type Place, SCRIPT_FILE } from './types.js';

interface Parts {
  readonly outside: readonly Span[];
  readonly members: readonly Span[];
  readonly statements: readonly Span[];
}

function partsOf(code: string): Parts {
  try {
    const { links, capsules, members, statements } = parseStatements(code);
    const spans = (nodes: readonly { at: Span }[]): Span[] => nodes.map(({ at }) => at);
    return { outside: spans([...links, ...capsules]), members: spans(members), statements: spans(statements) };
  } catch (error) {
    // stage1 explains a syntax error better, so it gets the text as it is.
    if (error instanceof SourceError) return { outside: [], members: [], statements: [{ start: 0, end: code.length }] };
    throw error;
  }
}

/** Each piece of the code keeps its column in `text`, so only lines need translating back. */
export class Script {
  readonly text: string;
  private readonly codeLines: readonly string[];
  /** For each line of `text`, its line in the code; 0 for a line that was added. */
  private readonly origins: number[] = [];

  constructor(source: string) {
    const code = source.replace(/\r\n?/g, '\n');
    this.codeLines = code.split('\n');
    const { outside, members, statements } = partsOf(code);
    let name = 'Eval';
    while (code.includes(name)) name += '_';
    const pieces = [...outside, `capsule ${name} {`, ...members, 'main = () -> {', ...statements, '}', '}'];
    this.text = pieces.map((piece) => (typeof piece === 'string' ? this.added(piece) : this.taken(code, piece))).join('\n');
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

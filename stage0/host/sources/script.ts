/** Makes a program of statements that stand outside any capsule, so that they can be checked like any other. */
import { lineAndColumn, parseStatements, SourceError, type Span } from '../../syntax/index.js';
import type * as Tree from '../../syntax/tree.js';
import { MappedSource, type Piece } from './mapped-source.js';
import { type Diagnostic, type Frame, type Place, SCRIPT_FILE } from '../types.js';

/** What goes on the lines of the program: stretches of the code, and the words that make a capsule of them. */
function piecesOf(code: string, { links, capsules, members, statements }: Tree.Script): Piece[] {
  const spans = (nodes: readonly { at: Span }[]): Span[] => nodes.map(({ at }) => at);
  let name = 'Eval';
  while (code.includes(name)) name += '_';
  // Without a `;`, a statement that starts with a bracket could read as the fields of an `@Empty` before it.
  const main = ['main = () -> {', ...spans(statements).flatMap((at) => [at, ';']), '}'];
  const linkStatements = new Set(links.map(({ group, at }) => group ?? at));
  return [...linkStatements, ...spans(capsules), `capsule ${name} {`, ...spans(members), ...main, '}'];
}

/** A script's own statements are like inputs to the REPL, which may bind a name or give a value for nothing. */
function excuses(code: string, statement: Tree.Statement, message: string, place: Place): boolean {
  const isAtOrAfter = (offset: number): boolean => {
    const { line, column } = lineAndColumn(code, offset);
    return place.line > line || (place.line === line && place.column >= column);
  };
  const binds = statement.kind === 'Binding' || statement.kind === 'Destructuring';
  const [ending, end] = binds ? ['is never used', statement.value.at.start] : ['is dropped', statement.at.end];
  return message.endsWith(ending) && isAtOrAfter(statement.at.start) && !isAtOrAfter(end);
}

export class Script {
  readonly text: string;
  /** If the code does not parse, this is why, and `text` is the code unchanged. */
  readonly syntaxError?: SourceError;
  private readonly mappedSource: MappedSource;
  private readonly code: string;
  private readonly statements: readonly Tree.Statement[] = [];

  constructor(source: string) {
    const code = (this.code = source.replace(/\r\n?/g, '\n'));
    let pieces: Piece[] = [{ start: 0, end: code.length }];
    try {
      const script = parseStatements(code);
      pieces = piecesOf(code, script);
      this.statements = script.statements;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.syntaxError = error;
    }
    this.mappedSource = new MappedSource(code, pieces);
    this.text = this.mappedSource.text;
  }

  /** Whether it is a warning about what is normal in a script, or about the `main` that was added. */
  isNoise({ severity, file, place, message }: Diagnostic): boolean {
    if (severity !== 'warning' || file !== SCRIPT_FILE || !place) return false;
    if (!this.mappedSource.originOf(place.line)) return true;
    return this.statements.some((each) => excuses(this.code, each, message, this.mappedSource.relocate(place)));
  }

  relocateDiagnostic(diagnostic: Diagnostic): Diagnostic {
    const { file, place } = diagnostic;
    return file === SCRIPT_FILE && place ? { ...diagnostic, place: this.mappedSource.relocate(place) } : diagnostic;
  }

  relocateFrame(frame: Frame): Frame {
    const { location } = frame;
    if (location?.file !== SCRIPT_FILE) return frame;
    const line = this.mappedSource.originOf(location.line) ?? this.mappedSource.lastLine;
    return { ...frame, location: { ...location, line } };
  }
}

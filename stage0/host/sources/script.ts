/** Makes a program of statements that stand outside any capsule, so that they can be checked like any other. */
import { parseStatements, SourceError, type Span } from '../../syntax/index.js';
import { MappedSource, type Piece } from './mapped-source.js';
import { type Diagnostic, type Frame, SCRIPT_FILE } from '../types.js';

/** What goes on the lines of the program: stretches of the code, and the words that make a capsule of them. */
function piecesOf(code: string): Piece[] {
  const { links, capsules, members, statements } = parseStatements(code);
  const spans = (nodes: readonly { at: Span }[]): Span[] => nodes.map(({ at }) => at);
  let name = 'Eval';
  while (code.includes(name)) name += '_';
  // Without a `;`, a statement that starts with a bracket could read as the fields of an `@Empty` before it.
  const main = ['main = () -> {', ...spans(statements).flatMap((at) => [at, ';']), '}'];
  const linkStatements = new Set(links.map(({ group, at }) => group ?? at));
  return [...linkStatements, ...spans(capsules), `capsule ${name} {`, ...spans(members), ...main, '}'];
}

export class Script {
  readonly text: string;
  /** If the code does not parse, this is why, and `text` is the code unchanged. */
  readonly syntaxError?: SourceError;
  private readonly mappedSource: MappedSource;

  constructor(source: string) {
    const code = source.replace(/\r\n?/g, '\n');
    let pieces: Piece[] = [{ start: 0, end: code.length }];
    try {
      pieces = piecesOf(code);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.syntaxError = error;
    }
    this.mappedSource = new MappedSource(code, pieces);
    this.text = this.mappedSource.text;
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

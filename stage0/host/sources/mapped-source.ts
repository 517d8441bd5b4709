/** Generated source, made of spans of the user's code and added lines, with a map from its lines back to the user's. */
import { docAbove } from '../../syntax/doc-comments.js';
import { lineAndColumn, type Span } from '../../syntax/index.js';
import { codePointCount } from './lines.js';
import type { Place } from '../types.js';

/** A span of the user's code, or a line to add. Each starts a new line. */
export type Piece = Span | string;

/** Each stretch of the code keeps its column in `text`, so only lines need translating back. */
export class MappedSource {
  readonly text: string;
  private readonly codeLines: readonly string[];
  /** For each line of `text`, its line in the code; 0 for a line that was added. */
  private readonly origins: number[] = [];

  /** Diagnostics quote `shown`: what the user typed, where `code` has single characters replaced. */
  constructor(code: string, pieces: readonly Piece[], shown: string = code) {
    this.codeLines = shown.split('\n');
    const lines = pieces.map((piece) => (typeof piece === 'string' ? this.added(piece) : this.taken(code, piece)));
    this.text = lines.join('\n');
  }

  /** The line in the code, unless this one was added. */
  originOf(line: number): number | undefined {
    return this.origins[line - 1] || undefined;
  }

  /** The `///` lines above what stands at this offset of `text`. They are in the code alone. */
  commentAbove(offset: number): string[] {
    const { line, column } = lineAndColumn(this.text, offset);
    const origin = this.originOf(line);
    if (!origin) return [];
    const before = [...this.codeLines.slice(0, origin - 1), this.codeLines[origin - 1].slice(0, column - 1)].join('\n');
    return docAbove(`${before} `, { at: { start: before.length, end: before.length } });
  }

  /** A place on an added line becomes the end of the code. */
  relocate(place: Place): Place {
    const line = this.originOf(place.line);
    if (line) return { ...place, line, endLine: line + place.endLine - place.line, lineText: this.codeLines[line - 1] };
    const last = this.lastLine;
    const column = codePointCount(this.codeLines[last - 1]) + 1;
    return { line: last, column, endLine: last, endColumn: column, lineText: this.codeLines[last - 1] };
  }

  get lastLine(): number {
    return this.codeLines.length;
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

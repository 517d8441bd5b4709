import type { Position, Range } from 'vscode-languageserver';
import { codePointCount, LineIndex } from '../../host/sources/lines.js';

export function isAtOrBefore(one: Position, other: Position): boolean {
  return (one.line - other.line || one.character - other.character) <= 0;
}

/** Converts between stage1's offsets, which count code points, and the protocol's lines and UTF-16 columns. */
export class Positions {
  readonly lines: readonly string[];
  private readonly index: LineIndex;

  /** The text's lines end in LF. */
  constructor(text: string) {
    this.lines = text.split('\n');
    this.index = new LineIndex(text);
  }

  position(offset: number): Position {
    const { line, column, lineText } = this.index.place(Math.max(offset, 0), offset);
    let character = 0;
    for (let left = column - 1; left > 0 && character < lineText.length; left--) {
      character += lineText.codePointAt(character)! > 0xffff ? 2 : 1;
    }
    return { line: line - 1, character };
  }

  range(start: number, end: number): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** The text on each side of a position. One past the end of its line stands at that end. */
  around({ line, character }: Position): [string, string] {
    const own = this.lines[line] ?? '';
    const before = [...this.lines.slice(0, line), own.slice(0, character)];
    return [before.join('\n'), [own.slice(character), ...this.lines.slice(line + 1)].join('\n')];
  }

  offset(position: Position): number {
    return codePointCount(this.around(position)[0]);
  }
}

import type { Place } from '../types.js';

const ASTRAL = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

export function codePointCount(text: string): number {
  return text.length - (text.match(ASTRAL)?.length ?? 0);
}

/** Turns stage1's offsets, which count code points, into lines and columns. */
export class LineIndex {
  private readonly lines: string[];
  private readonly starts: number[] = [];

  constructor(text: string) {
    this.lines = text.split('\n');
    let offset = 0;
    for (const line of this.lines) {
      this.starts.push(offset);
      offset += codePointCount(line) + 1;
    }
  }

  place(start: number, end: number): Place {
    const first = this.lineAt(start);
    const last = this.lineAt(end);
    return {
      line: first + 1,
      column: start - this.starts[first] + 1,
      endLine: last + 1,
      endColumn: end - this.starts[last] + 1,
      lineText: this.lines[first],
    };
  }

  private lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

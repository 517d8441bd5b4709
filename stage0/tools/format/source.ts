/**
 * The text that is being formatted, and its comments.
 *
 * The tree is printed once, in the order of the text. Wherever a line may break, the printer asks for the `gap` up to
 * the next node, and gets every comment before that node which is not yet printed. So none is lost, and one in an odd
 * place moves on to the next gap.
 */
import { afterComment, pairBrackets } from '../../syntax/brackets.js';
import type { Span } from '../../syntax/index.js';
import { breakParent, type Doc, hardline, INDENT, lineSuffix, WIDTH, widthOf } from './docs.js';

interface Comment extends Span {
  readonly text: string;
  readonly startsLine: boolean;
  /** What follows it starts on a later line than it does. */
  readonly endsLine: boolean;
}

export interface Gap {
  /** Goes straight after the node before. */
  readonly trailing: Doc[];
  /** Goes after the line break, and ends in one or in a space. */
  readonly leading: Doc[];
  readonly hasComments: boolean;
  /** An empty line stands before the leading comments, or before the node if there are none. */
  readonly isSpaced: boolean;
}

const REST_OF_LINE = /[ \t]*(?:\n|$)/y;

export class Source {
  readonly comments: Comment[] = [];
  /** The offset after each opening bracket's partner. */
  readonly closers: ReadonlyMap<number, number>;
  /** How many brackets that hold statements, members or arms are open. */
  depth = 0;
  private pending: Comment[];

  constructor(readonly text: string) {
    this.closers = pairBrackets(text, (start, end) => {
      const written = text.slice(start, end).trimEnd();
      REST_OF_LINE.lastIndex = end;
      const endsLine = REST_OF_LINE.test(text) || written.includes('\n');
      this.comments.push({ start, end, text: written, startsLine: this.startsLine(start), endsLine });
    });
    this.pending = this.comments.toReversed();
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  startsLine(offset: number): boolean {
    return this.lineBreaksBefore(offset) > 0;
  }

  breaksBetween(start: number, end: number): boolean {
    return this.text.slice(start, end).includes('\n');
  }

  nextToken(start: number): number {
    let at = start;
    for (let last = -1; at !== last; ) {
      last = at;
      at = /\s/.test(this.text.charAt(at)) ? at + 1 : afterComment(this.text, at);
    }
    return at;
  }

  /** Estimates the indentation from `depth`, since the real one is known only when the document is printed. */
  fitsOnOwnLine(doc: Doc): boolean {
    return (this.depth + 1) * INDENT + widthOf(doc) <= WIDTH;
  }

  hasCommentBefore(offset: number): boolean {
    return (this.pending.at(-1)?.start ?? Infinity) < offset;
  }

  /** Takes the unprinted comments before offset `next`. With `isLast`, no line break follows the last one. */
  gap(next: number, isLast = false): Gap {
    const comments: Comment[] = [];
    while (this.hasCommentBefore(next)) comments.push(this.pending.pop()!);
    const trailing = comments.splice(0, this.trailingCount(comments, next, isLast));
    const leading = comments.flatMap((comment, i): Doc[] => {
      const following = comments[i + 1]?.start ?? (isLast ? undefined : next);
      if (following === undefined) return [comment.text, breakParent];
      if (!comment.endsLine) return [comment.text, ' '];
      return [comment.text, hardline, this.lineBreaksBefore(following) > 1 ? hardline : ''];
    });
    const endsLine = trailing.at(-1)?.endsLine;
    const after = trailing.map(({ text }) => ` ${text}`);
    return {
      trailing: endsLine ? [lineSuffix(after), breakParent] : after,
      leading,
      hasComments: trailing.length + leading.length > 0,
      isSpaced: this.lineBreaksBefore(comments[0]?.start ?? next) > 1,
    };
  }

  /** Removes and gives the comments of a line that is being moved: those right above it, in it and at its end. */
  detach({ start, end }: Span): string[] {
    const adjoins = (from: number, to: number, space: RegExp): boolean => space.test(this.text.slice(from, to));
    const own = this.pending.filter((comment) => {
      if (comment.start >= start) return comment.start < end || adjoins(end, comment.start, /^[ \t;]*$/);
      const isAbove = comment.startsLine && adjoins(comment.end, start, /^[ \t]*\n?[ \t]*$/);
      if (isAbove) start = comment.start;
      return isAbove;
    });
    this.pending = this.pending.filter((comment) => !own.includes(comment));
    return own.map(({ text }) => text).reverse();
  }

  /** How many of the comments stay on the line of the node before them. */
  private trailingCount(comments: readonly Comment[], next: number, isLast: boolean): number {
    let count = 0;
    while (count < comments.length && !comments[count].startsLine) if (comments[count++].endsLine) return count;
    const touches = (i: number): boolean => !this.text.slice(comments[i].end, comments[i + 1]?.start ?? next).trim();
    while (!isLast && count > 0 && touches(count - 1)) count--;
    return count;
  }

  /** The line breaks between an offset and the token or comment before it. The start of the text counts as one. */
  private lineBreaksBefore(offset: number): number {
    let count = 0;
    for (let at = offset - 1; at >= 0; at--) {
      if (this.text[at] === '\n') count++;
      else if (this.text[at] !== ' ' && this.text[at] !== '\t') return count;
    }
    return 1;
  }
}

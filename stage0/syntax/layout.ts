import { afterComment, NESTING_LIMIT, pairBrackets, TOO_DEEP } from './brackets.js';
import { SourceError } from './error.js';

const [TAB, LINE_FEED, RETURN, SPACE, HASH, SLASH] = [...'\t\n\r #/'].map((mark) => mark.charCodeAt(0));
const TYPE_TOKEN = /[A-Z]\w*|:[A-Za-z_]\w*|[.,<>]/y;
const ANY_TOKEN = /\w{1,40}|[-=]>|[^]/uy;
const PATTERN_START = /(?!(?:link|capsule|struct|enum|if|else|match|return)\b)[\w'"@{([]|-\d|:[A-Za-z_]/y;
const KEY_END = /[\w'"\]]/;

/** Lookahead, the nesting limit and errors for the grammar. A method that finds no offset gives -1. */
export class Layout {
  private readonly brackets: Map<number, number>;
  private readonly angles = new Map<number, number>();
  private depth = 0;
  private hasNameIs: boolean | undefined;

  // Many rules in turn skip the same spaces and comments, so the last result of `skip` is cached.
  private gapStart = -1;
  private gapEnd = -1;
  private gapBreaksLine = false;

  constructor(private readonly text: string) {
    this.brackets = pairBrackets(text);
  }

  /** The offset of the next token. */
  skip(start: number): number {
    if (start === this.gapStart) return this.gapEnd;
    const { text } = this;
    let at = start;
    let breaksLine = false;
    for (;;) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === LINE_FEED || code === TAB || code === RETURN) {
        breaksLine ||= code === LINE_FEED;
        at++;
        continue;
      }
      const end = code === SLASH || code === HASH ? afterComment(text, at) : at;
      if (end === at) break;
      breaksLine ||= text.slice(at, end).includes('\n');
      at = end;
    }
    this.gapStart = start;
    this.gapBreaksLine = breaksLine;
    return (this.gapEnd = at);
  }

  /** The offset of the next token, if that is on the same line. */
  skipInline(start: number): number {
    const end = this.skip(start);
    return this.gapBreaksLine ? -1 : end;
  }

  afterBrackets(start: number): number {
    return this.brackets.get(start) ?? -1;
  }

  /** The offset after the `>` that closes the `<` at `start`, if only the tokens of types lie between them. */
  afterAngles(start: number): number {
    if (!this.angles.has(start)) this.pairAngles(start);
    return this.angles.get(start) ?? -1;
  }

  private pairAngles(start: number): void {
    const open: number[] = [];
    let at = start;
    do {
      TYPE_TOKEN.lastIndex = at;
      if (!TYPE_TOKEN.test(this.text)) break;
      if (this.text[at] === '<') open.push(at);
      if (this.text[at] === '>') this.angles.set(open.pop() ?? start, at + 1);
      at = this.skip(TYPE_TOKEN.lastIndex);
    } while (open.length > 0);
    for (const unpaired of open) this.angles.set(unpaired, -1);
  }

  /** A colon that touches a key belongs to it: `{a:b}` holds no symbol. */
  followsKey(colon: number): boolean {
    return KEY_END.test(this.text.charAt(colon - 1));
  }

  /** Whether a pattern follows on the line of the word that ends at `end`. */
  patternFollows(end: number): boolean {
    const start = this.skipInline(end);
    PATTERN_START.lastIndex = start;
    return start >= 0 && PATTERN_START.test(this.text) && !(start === end && this.text[start] === ':');
  }

  /** Whether some `is` in the text can only be a name: no pattern follows it, and it is no field, key or symbol. */
  usesIsAsName(): boolean {
    if (this.hasNameIs !== undefined) return this.hasNameIs;
    const ends: number[] = [];
    pairBrackets(this.text, undefined, (start, end) => {
      for (const { index } of this.text.slice(start, end).matchAll(/(?<!(?<!\.)\.)\bis\b/g)) {
        const before = start + index - 1;
        if (this.text[before] !== ':' || this.followsKey(before)) ends.push(start + index + 'is'.length);
      }
    });
    return (this.hasNameIs = ends.some((end) => !this.patternFollows(end) && this.text[this.skip(end)] !== ':'));
  }

  /** Enforces the nesting limit for forms without brackets, such as `if` and `->`. `leave` undoes it. */
  enter(at: number): boolean {
    if (++this.depth > NESTING_LIMIT) this.fail(TOO_DEEP, at);
    return true;
  }

  leave<T>(result: T, levels = 1): T {
    this.depth -= levels;
    return result;
  }

  expected(what: string, position: number): never {
    const at = this.skip(position);
    ANY_TOKEN.lastIndex = at;
    const token = ANY_TOKEN.exec(this.text)?.[0];
    this.fail(`expected ${what}, but found ${token === undefined ? 'the end of the text' : describe(token)}`, at);
  }

  fail(message: string, at: number, hint?: string): never {
    throw new SourceError(message, this.text, at, hint);
  }
}

function describe(token: string): string {
  if (/^[!-~]/.test(token)) return `\`${token}\``;
  return `the character U+${(token.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

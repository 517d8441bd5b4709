/** Splits text that may be unfinished or wrong into the tokens that matter for colouring and renaming. */
import type { Span } from '../../syntax/tree.js';

export interface Token extends Span {
  /** A `name` takes in the names that follow it after dots. */
  readonly kind: 'comment' | 'string' | 'number' | 'symbol' | 'name';
}

const TOKEN = new RegExp([
  /(?<comment>\/\/.*|\/-[^]*?(?:-\/|$))/,
  /(?<string>'(?:[^'\\\n]|\\.)*'?|"(?:[^"\\\n]|\\.)*"?)/,
  /(?<number>\d\w*(?:\.\d\w*)?)/,
  /(?<symbol>(?<![\w'"\]]):[A-Za-z_]\w*)/,
  /(?<name>[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)/,
  /[`{}]/,
].map(({ source }) => source).join('|'), 'g');
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]?|\$(?!\{))*(?:`|(?<hole>\$\{)|$)/y;

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it is a template's hole. */
  const braces: boolean[] = [];
  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const { 0: mark, index: start, groups = {} } = found;
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Token['kind'] | undefined;
    if (kind) tokens.push({ kind, start, end: TOKEN.lastIndex });
    else if (mark === '{') braces.push(false);
    else if (mark === '`' || braces.pop()) {
      TEMPLATE_TEXT.lastIndex = start + 1;
      if (TEMPLATE_TEXT.exec(text)!.groups!.hole) braces.push(true);
      tokens.push({ kind: 'string', start, end: (TOKEN.lastIndex = TEMPLATE_TEXT.lastIndex) });
    }
  }
  return tokens;
}

export const KEYWORDS: readonly string[] =
  `as capsule else enum extends extern false if impl import is link match opaque operator priv return struct trait
  true type void where`.split(/\s+/);

const COLOURS = { comment: 2, string: 32, number: 33, symbol: 33, keyword: 35, type: 36 } as const;

function painted(colour: keyof typeof COLOURS, text: string): string {
  return `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

/** The text from `from` on, with the terminal's colours. */
export function highlight(text: string, from = 0): string {
  let result = '';
  let done = from;
  for (const { kind, start, end } of tokensOf(text)) {
    if (end <= done) continue;
    const word = text.slice(Math.max(start, done), end);
    result += text.slice(done, Math.max(start, done));
    const isLinkFrom = word === 'from' && /^ *['"]/.test(text.slice(end));
    if (kind !== 'name') result += painted(kind, word);
    else if (KEYWORDS.includes(word) || isLinkFrom) result += painted('keyword', word);
    else result += word.replace(/\b[A-Z]\w*/g, (name) => painted('type', name));
    done = end;
  }
  return result + text.slice(done);
}

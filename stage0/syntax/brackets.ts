import { SourceError } from './error.js';

export const NESTING_LIMIT = 1000;
export const TOO_DEEP = 'this is nested more than 1,000 deep, which is the limit';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', $: '}' };

/** The offset after the comment that starts at `start`, or `start` if none does. */
export function afterComment(text: string, start: number): number {
  if (text.startsWith('//', start) || (start === 0 && text.startsWith('#!'))) {
    const end = text.indexOf('\n', start);
    return end < 0 ? text.length : end;
  }
  if (!text.startsWith('/-', start)) return start;
  const end = text.indexOf('-/', start + 2);
  if (end < 0) throw new SourceError('this comment is never closed', text, start, 'End it with `-/`.');
  return end + 2;
}

/** The offset after the quoted string that starts at `start`. */
export function afterString(text: string, start: number): number {
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === text[start]) return at + 1;
  }
  throw new SourceError('this string is never closed', text, start);
}

/** The offset of the backtick or `${` that ends the template text after `start`. */
export function templateTextEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === '`' || (text[at] === '$' && text[at + 1] === '{')) return at;
  }
  throw new SourceError('this template is never closed', text, start);
}

type OnStretch = (start: number, end: number) => void;

/**
 * Maps each opening bracket's offset to the offset after its partner. Throws unless all pair up within the limit.
 * `onCode` is given what lies between the brackets, comments and strings.
 */
export function pairBrackets(text: string, onComment?: OnStretch, onCode?: OnStretch): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  const push = (at: number): void => {
    if (open.push(at) > NESTING_LIMIT) throw new SourceError(TOO_DEEP, text, at);
  };
  const afterTemplateText = (start: number): number => {
    const end = templateTextEnd(text, start);
    if (text[end] === '`') return end + 1;
    push(end);
    return end + 2;
  };
  const close = (at: number): number => {
    const opener = open.pop();
    if (opener === undefined) throw new SourceError(`this \`${text[at]}\` closes nothing`, text, at);
    const wanted = CLOSERS[text[opener]];
    if (text[at] !== wanted) throw new SourceError(`expected \`${wanted}\`, but found \`${text[at]}\``, text, at);
    pairs.set(opener, at + 1);
    return text[opener] === '$' ? afterTemplateText(at) : at + 1;
  };

  const notable = /[()[\]{}'"`]|\/[/-]|^#!/g;
  let codeStart = 0;
  for (let found = notable.exec(text); found; found = notable.exec(text)) {
    const { 0: mark, index } = found;
    if (mark.length === 2) notable.lastIndex = afterComment(text, index);
    else if (mark === '`') notable.lastIndex = afterTemplateText(index);
    else if (mark === "'" || mark === '"') notable.lastIndex = afterString(text, index);
    else if (mark in CLOSERS) push(index);
    else notable.lastIndex = close(index);
    if (mark.length === 2) onComment?.(index, notable.lastIndex);
    onCode?.(codeStart, index);
    codeStart = notable.lastIndex;
  }
  onCode?.(codeStart, text.length);
  const unclosed = open.pop();
  if (unclosed !== undefined) throw new SourceError('this bracket is never closed', text, unclosed);
  return pairs;
}

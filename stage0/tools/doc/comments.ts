/** Splits a `///` comment, which is Markdown, into its prose and its examples. */
import MarkdownIt from 'markdown-it';
import { codePointCount } from '../../host/sources/lines.js';
import { docAbove } from '../../syntax/doc-comments.js';
import { lineAndColumn, type Span } from '../../syntax/index.js';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A line of the form "`code` is `shown`", where `shown` is what `show` gives. It starts at its code. */
export interface Claim extends Position {
  readonly code: string;
  readonly shown: string;
}

/** A fenced block of Theta. It starts at its opening fence. */
export interface Block extends Position {
  /** What follows `theta` on the fence. */
  readonly mode: string;
  /** The lines below the fence, with spaces in place of each `///`, so that columns are those of the file. */
  readonly code: string;
}

export interface Comment {
  /** In the order written: stretches of Markdown, with their blocks, and runs of claims. */
  readonly parts: readonly (string | readonly Claim[])[];
  readonly blocks: readonly Block[];
}

const CLAIM = /^`([^`]+)` is `([^`]+)`$/;
const THETA_FENCE = /^theta(?:[\s,]+(.*))?$/;

const markdown = new MarkdownIt();

export function commentOn(text: string, node: { at: Span }): Comment {
  const lines = docAbove(text, node);
  if (lines.length === 0) return { parts: [], blocks: [] };
  const firstLine = lineAndColumn(text, node.at.start).line - lines.length;
  const written = text.slice(0, node.at.start).split('\n').slice(firstLine - 1);
  const marginOf = (index: number, end: string): number =>
    Math.max(0, codePointCount(written[index].trimEnd()) - codePointCount(end));
  const startOf = (index: number): Position => ({ line: firstLine + index, column: marginOf(index, lines[index]) + 1 });

  const fences = markdown.parse(lines.join('\n'), {}).filter(({ type }) => type === 'fence');
  const blocks = fences.flatMap(({ info, content, map }): Block[] => {
    const [isTheta, mode = ''] = THETA_FENCE.exec(info.trim()) ?? [];
    if (!isTheta) return [];
    const inside = content === '' ? [] : content.replace(/\n$/, '').split('\n');
    const code = inside.map((line, i) => ' '.repeat(marginOf(map![0] + 1 + i, line)) + line).join('\n');
    return [{ ...startOf(map![0]), mode, code }];
  });

  const runs: (string[] | { claims: Claim[] })[] = [];
  lines.forEach((line, index) => {
    const isFenced = fences.some(({ map }) => map![0] <= index && index < map![1]);
    const [, code, shown] = (!isFenced && CLAIM.exec(line)) || [];
    const last = runs.at(-1);
    if (code === undefined) return void (Array.isArray(last) ? last.push(line) : runs.push([line]));
    const claim = { code, shown, line: firstLine + index, column: startOf(index).column + 1 };
    if (last && 'claims' in last) last.claims.push(claim);
    else runs.push({ claims: [claim] });
  });
  const parts = runs.map((run) => (Array.isArray(run) ? run.join('\n').replace(/^\n+|\n+$/g, '') : run.claims));
  return { parts: parts.filter((part) => part !== ''), blocks };
}

export function claimsOf({ parts }: Comment): Claim[] {
  return parts.flatMap((part) => (typeof part === 'string' ? [] : part));
}

/** The first sentence, as Markdown on one line and without its full stop. */
export function summaryOf({ parts: [first] }: Comment): string {
  if (typeof first !== 'string') return '';
  const [opening, inline] = markdown.parse(first, {});
  const paragraph = opening?.type === 'paragraph_open' ? inline.content.replaceAll('\n', ' ') : '';
  const outsideCode = paragraph.replace(/`[^`]*`/g, (code) => '_'.repeat(code.length));
  return paragraph.slice(0, /(?<!\b(?:e\.g|i\.e))\.(?: |$)|$/.exec(outsideCode)!.index);
}

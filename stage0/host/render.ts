/** Diagnostics and run-time errors as text for a terminal. */
import { eastAsianWidth } from 'get-east-asian-width';
import type { Diagnostic, Frame, Place, RuntimeFailure } from './types.js';

export interface RenderOptions {
  readonly colour?: boolean;
}

const STYLES = {
  error: '1;31', warning: '1;33', success: '32', strong: '1', gutter: '34', hint: '1;36', faint: '2',
} as const;
type Paint = (style: keyof typeof STYLES, text: string) => string;

const TAB = '    ';
/** A long line is cut to `WINDOW` code points, of which `LEAD` come before the underlined part. */
const WINDOW = 120;
const LEAD = 40;

export function painter({ colour }: RenderOptions): Paint {
  return colour ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text;
}

/** Replaces control and bidirectional characters with U+FFFD, so that quoted source cannot control the terminal. */
export function printable(text: string): string {
  return text.replaceAll('\t', TAB).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\uFFFD');
}

export function widthOf(text: string): number {
  const spacing = [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')];
  return spacing.reduce((width, character) => width + eastAsianWidth(character.codePointAt(0)!), 0);
}

function excerpt(place: Place, severity: Diagnostic['severity'], paint: Paint): string[] {
  const characters = [...place.lineText];
  const start = Math.min(place.column - 1, characters.length);
  const from = characters.length > WINDOW ? Math.max(0, Math.min(start - LEAD, characters.length - WINDOW)) : 0;
  const to = Math.min(characters.length, from + WINDOW);
  const end = Math.max(start, place.endLine === place.line ? Math.min(place.endColumn - 1, to) : to);
  const piece = (first: number, last: number): string => printable(characters.slice(first, last).join(''));

  const before = (from > 0 ? '…' : '') + piece(from, start);
  const marked = piece(start, end);
  const after = piece(end, to) + (to < characters.length ? '…' : '');
  const number = String(place.line);
  const carets = paint(severity, '^'.repeat(Math.max(1, widthOf(marked))));
  return [
    `  ${paint('gutter', `${number} |`)} ${before}${marked}${after}`.trimEnd(),
    `  ${paint('gutter', `${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${carets}`,
  ];
}

function indented(text: string): string[] {
  return text.split('\n').map((line) => `  ${printable(line)}`);
}

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { severity, file, place, message, notes, hint } = diagnostic;
  const paint = painter(options);
  const where = printable(place ? `${file}:${place.line}:${place.column}:` : `${file}:`);
  const lines = [
    `${paint('strong', where)} ${paint(severity, `${severity}:`)} ${paint('strong', printable(message))}`,
    ...(place ? excerpt(place, severity, paint) : []),
    ...notes.flatMap(indented),
    ...(hint ? [`  ${paint('hint', 'hint:')} ${indented(hint).join('\n').trimStart()}`] : []),
  ];
  return `${lines.join('\n')}\n`;
}

export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options)).join('\n');
}

export function frameText({ name, location, repeats = 1 }: Frame): string {
  const parts = [
    location && `at ${location.file}:${location.line}:${location.column}`,
    name && `in ${name}`,
    repeats > 1 && `(${repeats} times)`,
  ];
  return printable(parts.filter(Boolean).join(' '));
}

export function renderFailure({ message, trace }: RuntimeFailure, options: RenderOptions = {}): string {
  const paint = painter(options);
  const calls = trace.map((frame) => `  ${paint('faint', frameText(frame))}\n`);
  return `${paint('error', 'error:')} ${message}\n${calls.join('')}`;
}

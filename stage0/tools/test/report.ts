/** Verdicts as text for a terminal. */
import { frameText, painter, renderDiagnostics, type RenderOptions, widthOf } from '../../host/render.js';
import type { Diagnostic, Place } from '../../host/types.js';
import { counted } from '../../interpreter/errors.js';
import type { Tally } from './runner.js';
import type { Verdict } from './types.js';

/** A long value is cut to `WINDOW` code points, of which `LEAD` come before the first difference. */
const WINDOW = 100;
const LEAD = 40;

/** Splits the message of `Test.equal`. It skips quoted strings, as the expected value may itself contain "but got". */
const MISMATCH = /^expected (?!anything other than |a number within )((?:[^']|'(?:[^'\\]|\\.)*')*?) but got (.*)$/s;

function difference(expected: string, actual: string): string[] {
  const [wanted, got] = [[...expected], [...actual]];
  let same = 0;
  while (same < wanted.length && wanted[same] === got[same]) same++;
  const from = Math.max(wanted.length, got.length) > WINDOW ? Math.max(0, same - LEAD) : 0;
  const part = (all: string[], to: number): string => (from > 0 ? '…' : '') + all.slice(from, to).join('');
  const shown = (all: string[]): string => part(all, from + WINDOW) + (all.length > from + WINDOW ? '…' : '');
  const label = 'expected: ';
  return [label + shown(wanted), `  actual: ${shown(got)}`, `${' '.repeat(widthOf(label + part(got, same)))}^`];
}

/** The failure points into the test's file: at the innermost call there, or else at the test's name. */
function diagnosticOf({ suite: { file, text }, test, failure, at, mismatch, output }: Verdict): Diagnostic {
  const { message, trace } = failure!;
  const own = trace.find(({ location }) => location?.file === file);
  const { line, column } = at ?? own?.location ?? test;
  const place: Place = { line, column, endLine: line, endColumn: column, lineText: text.split('\n')[line - 1] };
  const [expected, actual] = mismatch ? [mismatch.expected, mismatch.actual] : (MISMATCH.exec(message)?.slice(1) ?? []);
  const [headline, ...more] = message.split('\n');
  const notes = [
    ...(expected === undefined ? more : difference(expected, actual)),
    ...(trace.some((frame) => frame !== own) ? trace.map(frameText) : []),
    ...(output ? ['It printed:', output.trimEnd().replace(/^/gm, '  ')] : []),
  ];
  const isSplit = expected !== undefined && !mismatch;
  return { severity: 'error', file, place, message: isSplit ? 'the values differ' : headline, notes };
}

export function renderVerdict(verdict: Verdict, options: RenderOptions = {}): string {
  const paint = painter(options);
  if (!verdict.failure) return `${paint('success', 'ok  ')} ${verdict.test.name}\n`;
  const details = renderDiagnostics(verdict.errors ?? [diagnosticOf(verdict)], options).replace(/^(?=.)/gm, '     ');
  return `${paint('error', 'FAIL')} ${verdict.test.name}\n${details}`;
}

export function renderTally({ passed, failed, filteredOut, rejected }: Tally, options: RenderOptions = {}): string {
  const parts = [
    `${passed} passed`,
    failed > 0 && `${failed} failed`,
    filteredOut > 0 && `${filteredOut} filtered out`,
    rejected > 0 && `${counted(rejected, 'file')} could not run`,
  ];
  return `\n${painter(options)(failed + rejected > 0 ? 'error' : 'success', parts.filter(Boolean).join(', '))}\n`;
}

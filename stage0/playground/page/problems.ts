/** The checker's findings as a list, for those who cannot hover over a mark. */
import type { Diagnostic } from '../../host/core.js';
import { byId, element, say } from './dom.js';

const MOST_LISTED = 50;

function summary(diagnostics: readonly Diagnostic[]): string {
  const counts = ['error', 'warning'].flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : [`${count} ${kind}${count === 1 ? '' : 's'}`];
  });
  return counts.join(', ') || '✓ No problems';
}

export function listProblems(diagnostics: readonly Diagnostic[], goTo: (diagnostic: Diagnostic) => void): void {
  const hasError = diagnostics.some(({ severity }) => severity === 'error');
  say(byId('health'), summary(diagnostics), hasError ? 'bad' : diagnostics.length > 0 ? 'plain' : 'good');
  byId('problems').replaceChildren(...diagnostics.slice(0, MOST_LISTED).map((diagnostic) => {
    const { severity, place, message, hint } = diagnostic;
    const button = element('button', '', '');
    button.append(element('span', severity, place ? `${place.line}:${place.column}` : severity), ` ${message} `);
    button.append(element('span', 'note', hint ?? ''));
    button.onclick = () => goTo(diagnostic);
    return button;
  }));
}

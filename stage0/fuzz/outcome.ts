/** What a run of a program comes to, and how two runs are compared. */

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  /** What the program wrote there, and then `error: message` after a run-time error. */
  readonly stderr: string;
}

export interface Difference {
  readonly part: keyof Outcome;
  /** Shows the first line that differs. */
  readonly detail: string;
}

const LONGEST_EXCERPT = 200;

/** Each engine prints a different stack trace after an error, so traces are not compared. */
function withoutTrace(stderr: string): string {
  return stderr.replace(/(?<=\n)(?: {2}(?:at .*|in .*|\.\.\.)\n)+$/, '');
}

function firstDifference(expected: string, actual: string): string {
  const [wanted, found] = [expected, actual].map((text) => text.split(/(?<=\n)/));
  const line = [...wanted, undefined].findIndex((text, i) => text !== found[i]);
  const column = [...(wanted[line] ?? '').split(''), undefined].findIndex((unit, i) => unit !== found[line]?.[i]);
  const from = Math.max(0, column - LONGEST_EXCERPT / 2);
  const excerpt = (text?: string): string =>
    (text ? JSON.stringify((from > 0 ? '…' : '') + text.slice(from, from + LONGEST_EXCERPT)) : 'nothing');
  return `line ${line + 1} should be ${excerpt(wanted[line])}, but is ${excerpt(found[line])}`;
}

/** Gives nothing when the output, the error line and the exit status are all the same. */
export function compareOutcomes(expected: Outcome, actual: Outcome): Difference | undefined {
  const [wantedErrors, errors] = [withoutTrace(expected.stderr), withoutTrace(actual.stderr)];
  if (expected.status !== actual.status) {
    const cause = /error: .*/.exec(errors || wantedErrors)?.[0];
    const detail = `the exit status should be ${expected.status}, but is ${actual.status}`;
    return { part: 'status', detail: cause ? `${detail} (${cause})` : detail };
  }
  if (expected.stdout !== actual.stdout) {
    return { part: 'stdout', detail: `on standard output, ${firstDifference(expected.stdout, actual.stdout)}` };
  }
  if (wantedErrors === errors) return undefined;
  return { part: 'stderr', detail: `on standard error, ${firstDifference(wantedErrors, errors)}` };
}

/** The cost oracle: an update loop's work must grow with its size, and not with the square of that. */
import { compareOutcomes, type Outcome } from '../outcome.js';
import type { Fault } from '../steps.js';

/** A program with this line takes a size as its first argument, and goes before the cost oracle when it is replayed. */
export const COSTS_MARK = '// theta fuzz: the first argument is a size\n';

export const SIZES = [256, 2048] as const;

/**
 * A round that copies the large value does eight times the work at the larger size. One that does not may still do
 * more: a logarithmic factor, or one doubling more, and the interpreter counts nothing in short values.
 */
const ALLOWED = { factor: 3, items: 32 };

export interface Measurement {
  readonly outcome: Outcome;
  /** The items that were copied, made by the library, or walked over. */
  readonly work: number;
}

/** Takes an engine's measurement at each of the sizes, and the interpreter's. */
export function faultIn(
  measured: readonly Measurement[],
  expected: readonly Measurement[],
): Omit<Fault, 'step'> | undefined {
  for (const [i, { outcome }] of measured.entries()) {
    const difference = compareOutcomes(expected[i].outcome, outcome);
    if (difference) return { kind: difference.part, detail: `at size ${SIZES[i]}, ${difference.detail}` };
    if (outcome.status !== 0) return { kind: 'failure', detail: `at size ${SIZES[i]}, it fails: ${outcome.stderr}` };
  }
  const [small, large] = measured.map(({ work }, i) => Math.round(work / SIZES[i]));
  if (large <= ALLOWED.factor * small + ALLOWED.items) return undefined;
  const detail = `a round copies ${small} items at size ${SIZES[0]}, but ${large} at size ${SIZES[1]}`;
  return { kind: 'growth', detail };
}

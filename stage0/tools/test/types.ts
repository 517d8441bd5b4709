import type { Diagnostic, RuntimeFailure } from '../../host/types.js';

/** The environment variable that holds the index of the test to run. */
export const TEST_VARIABLE = 'THETA_TEST_INDEX';

/** Stands in the name of everything that is added to a file to run its tests. */
export const ADDED = 'ThetaTestRunner';

export interface Test {
  readonly index: number;
  /** The full name, such as `CartTest.testEmpty`. */
  readonly name: string;
  readonly line: number;
  readonly column: number;
}

export interface Suite {
  readonly file: string;
  readonly text: string;
  readonly tests: readonly Test[];
  /** The text with a `main` that runs one test. */
  readonly extended: string;
}

export interface Verdict {
  readonly suite: Pick<Suite, 'file' | 'text'>;
  readonly test: Test;
  /** Absent if it passed. */
  readonly failure?: RuntimeFailure;
  /** Where it failed, if the failure's trace does not tell. */
  readonly at?: Pick<Test, 'line' | 'column'>;
  readonly mismatch?: { readonly expected: string; readonly actual: string };
  /** Why an example could not run. */
  readonly errors?: readonly Diagnostic[];
  /** What it printed, on both streams. */
  readonly output: string;
}

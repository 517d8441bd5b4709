import type { Diagnostic } from '../../../host/types.js';
import type { Position } from '../../doc/comments.js';

/** Stands between what an example prints and the value that it gave. */
export const VALUE_MARK = '\u0000';

/** A line of generated source. Its columns are those of the file's line that it comes from, if there is one. */
export interface Line {
  readonly text: string;
  readonly origin?: number;
}

export interface Expected extends Position {
  readonly text: string;
}

export interface Example extends Position {
  /** What it documents, and where it stands, as in `Cart.total (line 12)`. */
  readonly name: string;
  /** Tells it from the other examples of its file. */
  readonly index: number;
  readonly isRun: boolean;
  /** What `show` must give for its value. */
  readonly value?: Expected;
  /** The lines that it must print, if it names any. */
  readonly output: readonly Expected[];
  /** Part of the message of the run-time error that it must end in. */
  readonly panic?: Expected;
  /** Where its last statement starts, since a tail call there leaves no frame. */
  readonly last: Position;
  /** Why it cannot be run. */
  readonly fault?: Diagnostic;
  /** The links and capsules that make it a program of its own. */
  readonly preamble: readonly Line[];
  /** Its declarations, and then the function that runs its statements. Empty if it has a `main` for that. */
  readonly members: readonly Line[];
  /** Whether it declares anything that another example should not see. */
  readonly declares: boolean;
  /** The documented capsule and the offset of its closing brace, unless the example stands outside it. */
  readonly home?: { readonly capsule: string; readonly end: number };
}

export interface Examples {
  readonly file: string;
  readonly text: string;
  readonly examples: readonly Example[];
}

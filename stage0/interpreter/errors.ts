import { lineAndColumn } from '../syntax/index.js';

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export interface Place {
  readonly file: SourceText;
  readonly offset: number;
}

export interface Location extends SourceText {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export function locate({ file: { path, text }, offset }: Place): Location {
  const { line, column } = lineAndColumn(text, offset);
  return { path, text, offset, line, column };
}

/**
 * A `panic` is a run-time error that the language defines. A checked program never meets an `illTyped` one.
 * `rejected` is for what stops a program from starting, such as a missing entry.
 */
export type ErrorKind = 'panic' | 'illTyped' | 'rejected';

/** Ends a run. If it has no `place`, its place is the last one given to `mark` in `machine.ts`. */
export class Fault extends Error {
  constructor(readonly kind: ErrorKind, message: string, readonly place: Place | null = null) {
    super(message);
  }
}

export function panic(message: string): Fault {
  return new Fault('panic', message);
}

export function illTyped(message: string, place: Place | null = null): Fault {
  return new Fault('illTyped', message, place);
}

/** Thrown by `System.exit`. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`exit ${status}`);
  }
}

/** A file that cannot be read, parsed or linked. */
export class LoadError extends Error {
  readonly location: Location | null;

  constructor(message: string, place: Place | null = null, readonly hint: string | null = null) {
    super(message);
    this.location = place && locate(place);
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

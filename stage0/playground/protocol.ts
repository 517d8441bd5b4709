/** What the page and its workers say to each other. */
import type { CheckResult, CompileResult, Stream, TextResult } from '../host/core.js';

export const PROGRAM_FILE = 'main.th';

/** All that a user writes. */
export interface Draft {
  readonly source: string;
  readonly stdin: string;
}

export interface Example extends Draft {
  readonly name: string;
}

/** How a run ended, with enough about its output to compare two runs. */
export interface Outcome {
  /** Absent if the engine would not start the program. */
  readonly status?: number;
  readonly milliseconds: number;
  /** Covers all of standard output, shown or not. */
  readonly digest: string;
  /** The run-time error's message. */
  readonly error?: string;
}

export interface Choice {
  readonly kind: string;
  readonly name: string;
  /** Its declaration, if it has one. */
  readonly shown: string;
}

/** Offsets count UTF-16 units. A choice replaces the text from `from` to the cursor. */
export interface Completion {
  readonly from: number;
  readonly choices: readonly Choice[];
}

export interface Jobs {
  complete(place: { readonly source: string; readonly offset: number }): Promise<Completion>;
  /** Gives the formatted text, or else why there is none. */
  format(source: string): Promise<{ readonly text: string } | { readonly refusal: string }>;
  check(source: string): Promise<CheckResult>;
  tree(source: string): Promise<TextResult>;
  compile(source: string): Promise<CompileResult & { readonly milliseconds: number }>;
  interpret(draft: Draft): Promise<Outcome>;
  execute(run: { readonly wasm: Uint8Array; readonly stdin: string }): Promise<Outcome>;
}

export type JobInput<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];

export interface Request<Name extends keyof Jobs = keyof Jobs> {
  readonly name: Name;
  readonly input: JobInput<Name>;
}

/** A `note` is the playground's own remark among the program's output. */
export interface Piece {
  readonly kind: Stream | 'note';
  readonly text: string;
}

export type Reply = { readonly piece: Piece } | { readonly result: unknown } | { readonly fault: string };

/** The data that the API takes and gives. All of it can be posted between threads, apart from a `World`'s parts. */
import type { Disk } from '../interpreter/index.js';
import type { OptionalPass, Pass } from './passes.js';

/** A program's entry file and where to find the rest of it. */
export interface Program {
  readonly file: string;
  /** The program's files by path. When given, nothing of the program is read from disk. */
  readonly sources?: Readonly<Record<string, string>>;
  /** More folders in which to look for linked capsules. */
  readonly searchPaths?: readonly string[];
  /** The folder that relative paths start from; the current one by default. */
  readonly folder?: string;
  /** The value or parameterless function to run in place of `main`. */
  readonly entry?: string;
  /** @internal Looks for no project, as Theta's own source may lie inside somebody's. */
  readonly standalone?: boolean;
}

/** A stretch of source. Lines and columns count from 1, columns in code points, and the end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The whole of the first line. */
  readonly lineText: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  /** Absent when it is about the file as a whole. */
  readonly place?: Place;
  readonly message: string;
  readonly notes: readonly string[];
  readonly hint?: string;
}

/** One call in a stack trace. Which fields are present depends on the engine. */
export interface Frame {
  readonly name?: string;
  readonly location?: { readonly file: string; readonly line: number; readonly column: number };
  /** How many times the call repeats, where recursion has been folded into one frame. */
  readonly repeats?: number;
}

export interface RuntimeFailure {
  readonly message: string;
  /** The innermost call first. */
  readonly trace: readonly Frame[];
}

/** How a program that started came to its end. */
export interface Ending {
  readonly status: number;
  readonly failure?: RuntimeFailure;
}

export interface CheckResult {
  /** There is no error; there may be warnings. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export type CompileResult = Compiled | Rejection;

export interface Compiled extends CheckResult {
  readonly ok: true;
  /** A Uint8Array over a plain ArrayBuffer, spelt so that every version of TypeScript reads it. */
  readonly wasm: ReturnType<Uint8Array['slice']>;
  /** Present when asked for. */
  readonly wat?: string;
  /** Present when asked for. */
  readonly ir?: string;
  /** Present when asked for. */
  readonly bindings?: Bindings;
  /** Present when asked for: the map as JSON, whose `sources` are the files' paths as diagnostics give them. */
  readonly sourceMap?: string;
}

export interface Rejection extends CheckResult {
  readonly ok: false;
  readonly wasm?: undefined;
  readonly wat?: undefined;
  readonly ir?: undefined;
  readonly bindings?: undefined;
  readonly sourceMap?: undefined;
}

/** The texts of a library's `.mjs` file and its `.d.mts` file. */
export interface Bindings {
  readonly js: string;
  readonly declarations: string;
}

export interface TextResult extends CheckResult {
  readonly text: string;
}

export type OptimizationLevel = 0 | 1 | 2 | 3;

export interface BuildSettings {
  /** 2 by default. */
  readonly level?: OptimizationLevel;
  /** A run-time error shows its callers. A program that leaks an object, or frees one twice, exits with 71. */
  readonly debug?: boolean;
  /** @internal `false` has a debug build only count objects, so that it is optimised as any other. */
  readonly traces?: boolean;
  /** Also gives a source map, which the module tells a debugger to look for at this URL. */
  readonly sourceMap?: { readonly url: string };
  /** @internal Counts the items that each line copies, and says where each function was written. */
  readonly profile?: boolean;
  /** Also gives the module as text. */
  readonly wat?: boolean;
  /** Also gives the compiler's intermediate representation as text, as it is after this pass. */
  readonly irAfter?: Pass;
  /** Optimisations to leave out. */
  readonly disabledPasses?: readonly OptionalPass[];
  /** Checks the intermediate representation after every pass. A fault there is the compiler's, and fails the build. */
  readonly verifyIr?: boolean;
  /** Makes the module fit for `loadLibrary`, and gives bindings that look for it beside them under this file name. */
  readonly bindings?: { readonly wasmName: string };
}

/** The functions behind a program's `extern`s, by capsule and then by name. */
export type HostFunctions = Readonly<Record<string, Readonly<Record<string, (...values: never[]) => unknown>>>>;

/** `HostFunctions` as an embedder may give them: a capsule's functions can be the methods of any object. */
export type Externs = Readonly<Record<string, HostFunctions[string] | object>>;

export type Stream = 'stdout' | 'stderr';

export interface Io {
  /** Bytes are valid only during the call. */
  write(stream: Stream, data: string | Uint8Array): void;
  /** Waits for more of standard input; empty at its end. */
  read(): Uint8Array;
}

/** Everything that a running program can reach. */
export interface World {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly io: Io;
  readonly host: HostFunctions;
  /** Without it, a program that uses `File` is refused. */
  readonly files?: Disk;
}

export const Status = { ok: 0, rejected: 1, wrongCall: 2, runtimeError: 70 } as const;

/** What messages call the code that is given to `evaluate`. */
export const SCRIPT_FILE = '<eval>';

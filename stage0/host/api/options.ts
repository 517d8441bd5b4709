/** The options of the API's functions. */
import type { BuildSettings, Diagnostic, Externs, RuntimeFailure, Stream } from '../types.js';
import type { Compiler } from '../workers/job-types.js';

export const ENGINES = ['interp', 'wasm', 'wasmer'] as const;
export type Engine = (typeof ENGINES)[number];

export interface Limits {
  /** For checking or compiling, and again for running. */
  readonly timeMs?: number;
  /** For the running program: the interpreter's heap, or the module's memory. */
  readonly memoryMiB?: number;
}

export interface CheckOptions {
  readonly limits?: Limits;
  /** Stops the work; the call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The stage1 to use in place of the installed one. */
  readonly compiler?: Compiler;
  /** Gets output as it is written, in place of the result's `stdout` and `stderr`. Throwing stops the work. */
  readonly onOutput?: (stream: Stream, bytes: Uint8Array) => void;
}

export interface CompileOptions extends CheckOptions, BuildSettings {}

export interface RunOptions extends CheckOptions, Omit<BuildSettings, 'wat' | 'irAfter' | 'bindings' | 'sourceMap'> {
  /** By default `interp` for source and `wasm` for a module. */
  readonly engine?: Engine;
  /** `false` lets the interpreter run a program without checking it. */
  readonly check?: boolean;
  readonly args?: readonly string[];
  /** The only variables that the program sees; none by default. */
  readonly env?: Readonly<Record<string, string>>;
  /** What `File` may reach: these folders, or with `true` the whole disk. By default its use is refused. */
  readonly files?: boolean | readonly string[];
  /** Lets `Http` make requests. By default a program that uses it is refused. */
  readonly network?: boolean;
  readonly stdin?: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** They run in the calling thread and may be `async`. */
  readonly host?: Externs;
  /** Gets warnings before the program starts, and errors that keep it from starting. */
  readonly onDiagnostics?: (diagnostics: readonly Diagnostic[]) => void;
  /** Colours the run-time error that the engine writes to standard error. */
  readonly colour?: boolean;
}

export interface RunResult {
  /** As the command line's: 0, 1 for a rejected program, 70 for a run-time error, or what `System.exit` was given. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The run-time error, whose text is also at the end of `stderr`. */
  readonly failure?: RuntimeFailure;
}

/** A module's bytes, with the name by which messages call it. */
export interface BuiltProgram {
  readonly wasm: Uint8Array;
  readonly file?: string;
  /** The folder that relative paths start from; the current one by default. */
  readonly folder?: string;
}

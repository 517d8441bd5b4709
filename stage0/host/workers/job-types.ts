/** What a worker can be asked to do, and what each job gives back. */
import type { Profile } from '../../interpreter/index.js';
import type { Task } from '../driver/compiler.js';
import type { BuildSettings, CompileResult, Diagnostic, Ending, Program, TextResult } from '../types.js';
import type { FileGrant } from '../sandbox/node/grant.js';

/** Which stage1 does the work: its source in the interpreter, a module, or by default the installed one. */
export type Compiler = 'interpreted' | Uint8Array;

export interface Source extends Program {
  /** Statements to make the entry file of. */
  readonly script?: string;
  /** The entry file as it was checked. A pipe, such as /dev/stdin, cannot be read again. */
  readonly entryText?: string;
}

export type Inspection = TextResult & Pick<Source, 'entryText'>;

/** What a program starts with: a `World`, in a form that can be posted to a worker. */
export interface Launch {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /**
   * The names of the host's functions, by capsule. The functions stay in the parent thread,
   * and the worker asks it to call them.
   */
  readonly hostNames: Readonly<Record<string, readonly string[]>>;
  readonly files?: FileGrant;
}

/** `refusals` say why the program did not start. */
export interface Execution extends Ending {
  readonly refusals?: readonly Diagnostic[];
  readonly profile?: Profile;
}

export interface Jobs {
  inspect(job: { task: Exclude<Task, 'build'>; source: Source; compiler?: Compiler }): Inspection;
  compile(job: { source: Source; settings: BuildSettings; compiler?: Compiler }): Promise<CompileResult>;
  /**
   * With `needsPermission`, it waits for the parent between loading the program and running it. With `ticks`, a shared
   * counter that the parent advances, it takes a profile.
   */
  interpret(job: { source: Source; launch: Launch; needsPermission?: boolean; ticks?: Int32Array }): Promise<Execution>;
  execute(job: {
    file: string;
    wasm: Uint8Array;
    engine: 'wasm' | 'wasmer';
    launch: Launch;
    memoryMiB?: number;
    /** The program that the module was built from, for a profile. With it, the job takes one. */
    profiled?: Source;
  }): Promise<Execution>;
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

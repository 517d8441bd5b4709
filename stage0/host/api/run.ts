/** The API's functions that run programs. */
import { resolve } from 'node:path';
import { hostFunction } from '../../interpreter/marshal/host.js';
import { failed } from '../diagnostics.js';
import { httpHost } from '../sandbox/node/http/host.js';
import { reasonOf } from '../sources/node/disk-files.js';
import { renderFailure } from '../render.js';
import { type Diagnostic, type HostFunctions, type Program, SCRIPT_FILE, Status } from '../types.js';
import { compile, inspect, sourceOf, supervisionOf } from './compile.js';
import type { Execution, Launch, Source } from '../workers/job-types.js';
import type { BuiltProgram, RunOptions, RunResult } from './options.js';
import { Output } from './output.js';
import { JobStopped, runJob, type Supervision } from '../workers/supervisor.js';
import { validateOptions, validateProgram } from './validate.js';

function readerOf(stdin: RunOptions['stdin'] = ''): () => Promise<Uint8Array> {
  const isWhole = typeof stdin === 'string' || stdin instanceof Uint8Array;
  let chunks: Iterator<Uint8Array> | AsyncIterator<Uint8Array> | undefined;
  const read = async (): Promise<Uint8Array> => {
    chunks ??= isWhole ? [Buffer.from(stdin)].values() : stdin[Symbol.asyncIterator]();
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      // A copy: posting the view to the worker would send its whole underlying buffer.
      if (next.value.length > 0) return new Uint8Array(next.value);
    }
    return new Uint8Array();
  };
  return () => read().catch((error: unknown) => {
    throw new JobStopped(`cannot read standard input: ${reasonOf(error)}`);
  });
}

function launchOf({ args = [], env = {}, files }: RunOptions, host: HostFunctions, folder = '.'): Launch {
  const hostNames = Object.entries(host).map(([capsule, functions]): [string, string[]] => {
    const names: string[] = [];
    for (let owner: unknown = functions; owner; owner = Object.getPrototypeOf(owner)) {
      names.push(...Object.getOwnPropertyNames(owner));
    }
    return [capsule, names.filter((name) => hostFunction(host, capsule, name))];
  });
  const grant = files ? { folder: resolve(folder), only: files === true ? undefined : files } : undefined;
  return { args, env: { ...env }, hostNames: Object.fromEntries(hostNames), files: grant };
}

type Starter = (launch: Launch, supervision: Supervision) => Promise<Execution>;

/** One call of `run`, from the check to the result. */
class Run {
  private readonly output: Output;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly host: HostFunctions;
  /** Aborts HTTP requests still open when the run ends. Made lazily, as loading `AbortController` slows start-up. */
  private ended?: AbortController;

  /** `folder` is where the program's relative paths start. */
  constructor(private readonly options: RunOptions, private readonly folder?: string) {
    validateOptions(options);
    this.output = new Output(options.onOutput, options.limits?.memoryMiB);
    const http = options.network ? httpHost(() => (this.ended ??= new AbortController()).signal) : {};
    this.host = { ...http, ...(options.host as HostFunctions) };
  }

  async interpret(source: Source): Promise<RunResult> {
    if (this.options.check === false) return this.interpretUnchecked(source);
    const { ok, diagnostics, entryText } = await inspect('check', source, this.options);
    this.report(diagnostics);
    return ok ? this.interpretUnchecked({ ...source, entryText }) : this.result({ status: Status.rejected });
  }

  private async interpretUnchecked(source: Source): Promise<RunResult> {
    return this.conclude(this.startInterpreter(source));
  }

  startInterpreter(source: Source, permission?: Promise<void>, ticks?: Int32Array): Promise<Execution> {
    const supervision = { ...this.supervision(), heapMiB: this.options.limits?.memoryMiB, permission };
    const job = { source, launch: this.launch(), needsPermission: Boolean(permission), ticks };
    return runJob('interpret', job, supervision);
  }

  delegate(start: Starter): Promise<RunResult> {
    return this.conclude(start(this.launch(), this.supervision()));
  }

  async compile(source: Source): Promise<Uint8Array | undefined> {
    const { wasm, diagnostics } = await compile(source, this.options);
    this.report(diagnostics);
    return wasm;
  }

  async compileAndExecute(source: Source): Promise<RunResult> {
    const wasm = await this.compile(source);
    return wasm ? this.execute({ wasm, file: source.file }) : this.result({ status: Status.rejected });
  }

  startModule({ wasm, file = '<module>' }: BuiltProgram, profiled?: Source): Promise<Execution> {
    const { engine = 'wasm', limits } = this.options;
    if (engine === 'interp') throw new TypeError('the interpreter runs source, not a WebAssembly module');
    const job = { file, wasm, engine, launch: this.launch(), memoryMiB: limits?.memoryMiB, profiled };
    return runJob('execute', job, this.supervision());
  }

  async execute(program: BuiltProgram): Promise<RunResult> {
    const result = await this.conclude(this.startModule(program));
    const reportedItself = result.status === Status.runtimeError && !result.failure;
    return reportedItself ? { ...result, failure: this.output.reportedFailure() } : result;
  }

  private launch(): Launch {
    return launchOf(this.options, this.host, this.folder);
  }

  private supervision(): Supervision {
    const { options: { stdin }, host } = this;
    return { ...supervisionOf(this.options), write: this.output.writeWithinLimit, read: readerOf(stdin), host };
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    if (diagnostics.length > 0) this.options.onDiagnostics?.(diagnostics);
  }

  async conclude(job: Promise<Execution>): Promise<RunResult> {
    const execution = await job.finally(() => this.ended?.abort()).catch((error: unknown): Execution => {
      if (error instanceof JobStopped) return failed(error.message);
      throw error;
    });
    this.report(execution.refusals ?? []);
    if (execution.failure) {
      this.output.write('stderr', Buffer.from(renderFailure(execution.failure, this.options)));
    }
    return this.result(execution);
  }

  private result({ status, failure }: Execution): RunResult {
    const { output, diagnostics } = this;
    return { status, stdout: output.text('stdout'), stderr: output.text('stderr'), diagnostics, failure };
  }
}

/** Runs source or a built module on any engine. A string is the entry file's path. */
export async function run(program: Program | BuiltProgram | string, options: RunOptions = {}): Promise<RunResult> {
  validateProgram(program);
  if (typeof program !== 'string' && 'wasm' in program) return new Run(options, program.folder).execute(program);
  const source = { ...sourceOf(program), entry: sourceOf(program).entry ?? 'main' };
  const isInterpreted = (options.engine ?? 'interp') === 'interp';
  const call = new Run(options, source.folder);
  return isInterpreted ? call.interpret(source) : call.compileAndExecute(source);
}

/** Runs a tool's own job, such as a test or a REPL input, with the streams, files and error reporting of `run`. */
export function runWith(options: RunOptions, folder: string | undefined, start: Starter): Promise<RunResult> {
  return new Run(options, folder).delegate(start);
}

/**
 * Starts loading the program on a worker, so that the caller can type-check it meanwhile.
 * Calling the result runs it.
 */
export function prepareToInterpret(source: Source, options: RunOptions): () => Promise<RunResult> {
  let allow: () => void;
  const call = new Run(options, source.folder);
  const job = call.startInterpreter(source, new Promise((resolve) => (allow = resolve)));
  // If loading fails, `conclude` reports it later. Until then the rejection must not count as unhandled.
  job.catch(() => {});
  return () => {
    allow();
    return call.conclude(job);
  };
}

/** Interprets a program without checking it, and samples it each millisecond. A refused one has no profile. */
export async function interpretWithProfile(
  source: Source,
  options: RunOptions,
): Promise<RunResult & Pick<Execution, 'profile'>> {
  const ticks = new Int32Array(new SharedArrayBuffer(4));
  const call = new Run(options, source.folder);
  const timer = setInterval(() => Atomics.add(ticks, 0, 1), 1);
  const job = call.startInterpreter(source, undefined, ticks).finally(() => clearInterval(timer));
  return { ...(await call.conclude(job)), profile: (await job.catch(() => undefined))?.profile };
}

/** Compiles a program so that it counts its copies, and samples it on Node's engine. A refused one has no profile. */
export async function compileWithProfile(
  source: Source,
  options: RunOptions,
): Promise<RunResult & Pick<Execution, 'profile'>> {
  const call = new Run({ ...options, profile: true }, source.folder);
  const wasm = await call.compile(source);
  if (!wasm) return call.conclude(Promise.resolve({ status: Status.rejected }));
  const job = call.startModule({ wasm, file: source.file }, source);
  return { ...(await call.conclude(job)), profile: (await job.catch(() => undefined))?.profile };
}

/** `run` in the interpreter. */
export function interpret(program: Program | string, options: Omit<RunOptions, 'engine'> = {}): Promise<RunResult> {
  return run(program, { ...options, engine: 'interp' });
}

/** Interprets statements that stand outside any capsule, and prints the last value. */
export async function evaluate(
  code: string,
  options: Omit<RunOptions, 'engine'> & Pick<Program, 'sources' | 'searchPaths' | 'folder'> = {},
): Promise<RunResult> {
  if (typeof code !== 'string') throw new TypeError('the code must be a string');
  const { sources, searchPaths, folder } = options;
  const source = { file: SCRIPT_FILE, script: code, entry: 'main', sources, searchPaths, folder };
  return new Run(options, folder).interpret(sourceOf(source));
}

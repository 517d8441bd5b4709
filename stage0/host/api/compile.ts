/** The API's functions that run stage1. */
import { fileError, verdict } from '../diagnostics.js';
import type { CheckResult, CompileResult, Program, Rejection, TextResult } from '../types.js';
import type { Compiler, Inspection, JobInput, Source } from '../workers/job-types.js';
import type { CheckOptions, CompileOptions } from './options.js';
import { JobStopped, runJob, type Supervision } from '../workers/supervisor.js';
import { validateOptions, validateProgram } from './validate.js';

export function sourceOf(program: Source | string): Source {
  validateProgram(program);
  return typeof program === 'string' ? { file: program } : program;
}

export const wantsInterpretedStage1 = (): boolean => process.env.THETA_STAGE1 === 'interpreted';

function compilerOf({ compiler }: CheckOptions): Compiler | undefined {
  return compiler ?? (wantsInterpretedStage1() ? 'interpreted' : undefined);
}

export function supervisionOf({ limits = {}, signal, onOutput }: CheckOptions): Supervision {
  return { timeMs: limits.timeMs, signal, write: onOutput };
}

function gaveUp({ file }: Source, error: unknown): Rejection {
  if (!(error instanceof JobStopped)) throw error;
  return { ok: false, diagnostics: [fileError(file, `the compiler stopped: ${error.message}`)] };
}

export async function inspect(
  task: JobInput<'inspect'>['task'],
  source: Source,
  options: CheckOptions,
): Promise<Inspection> {
  validateOptions(options);
  const job = runJob('inspect', { task, source, compiler: compilerOf(options) }, supervisionOf(options));
  return job.catch((error: unknown) => ({ ...gaveUp(source, error), text: '' }));
}

/** Finds a program's errors and warnings. A string is the entry file's path. */
export async function check(program: Program | string, options: CheckOptions = {}): Promise<CheckResult> {
  return verdict((await inspect('check', sourceOf(program), options)).diagnostics);
}

/** Checks the standard library's function bodies. Checking a program reads only their signatures. */
export async function checkLibrary(options: CheckOptions = {}): Promise<CheckResult> {
  return verdict((await inspect('checkLibrary', { file: 'stdlib' }, options)).diagnostics);
}

/** The entry file's tokens or syntax tree, as text. */
export async function dump(
  what: 'tokens' | 'tree',
  program: Program | string,
  options: CheckOptions = {},
): Promise<TextResult> {
  const { ok, diagnostics, text } = await inspect(what, sourceOf(program), options);
  return { ok, diagnostics, text };
}

/** Builds a WASI command, or a library when there is no `main`. */
export async function compile(program: Program | string, options: CompileOptions = {}): Promise<CompileResult> {
  const source = sourceOf(program);
  validateOptions(options);
  const { level, debug, traces, wat, irAfter, disabledPasses, verifyIr, bindings, profile, sourceMap } = options;
  const settings = { level, debug, traces, wat, irAfter, disabledPasses, verifyIr, bindings, profile, sourceMap };
  const job = runJob('compile', { source, settings, compiler: compilerOf(options) }, supervisionOf(options));
  return job.catch((error: unknown) => gaveUp(source, error));
}

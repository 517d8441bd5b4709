/** Runs a case through the API and says what went wrong. */
import { check, compile } from '../../stage0/host/api/compile.js';
import type { Engine, RunOptions, RunResult } from '../../stage0/host/api/options.js';
import { run } from '../../stage0/host/api/run.js';
import { renderDiagnostic } from '../../stage0/host/render.js';
import { type CompileResult, type Diagnostic, type Program, Status } from '../../stage0/host/types.js';
import type { Case, ExpectedDiagnostic } from './cases.js';

/** Only so that a case that never ends does not hold up the others. */
export const CASE_TIME_LIMIT_MS = 120_000;

export type TrialOptions = Pick<RunOptions, 'check' | 'level' | 'disabledPasses'>;

function fits({ severity, line, text = '' }: ExpectedDiagnostic, found: Diagnostic): boolean {
  const said = [found.message, ...found.notes, found.hint ?? ''];
  return found.severity === severity && found.place?.line === line && said.some((part) => part.includes(text));
}

export function diagnosticFaults({ file, diagnostics }: Case, found: readonly Diagnostic[]): string[] {
  const isLoose = diagnostics.some(({ severity, text }) => severity === 'error' && text === undefined);
  const unmatched = isLoose ? found.filter(({ severity }) => severity === 'error').slice(0, 1) : [...found];
  const missing = (isLoose ? diagnostics.slice(0, 1) : diagnostics).filter((expected) => {
    const index = unmatched.findIndex((diagnostic) => diagnostic.file === file && fits(expected, diagnostic));
    return index < 0 || unmatched.splice(index, 1).length === 0;
  });
  return [
    ...missing.map(({ severity, line, text }) => `no ${severity} on line ${line}${text ? ` holds "${text}"` : ''}`),
    ...unmatched.map((diagnostic) => `unexpected ${renderDiagnostic(diagnostic).trimEnd()}`),
  ];
}

export function runFaults({ stdout, panic }: Case, result: RunResult): string[] {
  const faults: string[] = [];
  const status = panic === undefined ? Status.ok : Status.runtimeError;
  const errorLine = result.stderr.split('\n').find((line) => line.startsWith('error: ')) ?? '';
  if (result.status !== status) faults.push(`exit ${result.status}, not ${status}\n${result.stderr}`.trimEnd());
  else if (panic !== undefined && !errorLine.includes(panic)) faults.push(`"${errorLine}" does not hold "${panic}"`);
  if (result.stdout !== stdout) {
    const [got, wanted] = [result.stdout.split('\n'), stdout.split('\n')];
    const i = [...wanted, undefined].findIndex((line, at) => line !== got[at]);
    faults.push(`output line ${i + 1} is ${JSON.stringify(got[i])}, not ${JSON.stringify(wanted[i])}`);
  }
  return faults;
}

/** A case is compiled once for both wasm engines. Invalid IR after any pass fails it, and so does a leak. */
export class Trial {
  private readonly program: Program;
  private readonly options: RunOptions;
  private built?: Promise<CompileResult>;

  constructor(private readonly test: Case, options: TrialOptions = {}) {
    const onlyWarns = test.isStatic && test.diagnostics.every(({ severity }) => severity === 'warning');
    this.program = { file: test.file, entry: test.entry ?? (onlyWarns ? undefined : 'main') };
    const limits = { timeMs: CASE_TIME_LIMIT_MS };
    this.options = { ...options, stdin: test.stdin, debug: true, traces: false, verifyIr: true, limits };
  }

  /** Those of `wanted` that the case runs on. Every engine shares one checker, so one is enough for a static case. */
  engines(wanted: readonly Engine[]): Engine[] {
    const engines = wanted.filter((engine) => this.test.engines.includes(engine));
    if (!this.test.isStatic) return engines;
    return this.options.check === false ? [] : engines.slice(0, 1);
  }

  /** None when the case passes. */
  async faults(engine: Engine): Promise<string[]> {
    const { test, program, options } = this;
    if (engine === 'interp') {
      if (test.isStatic) return diagnosticFaults(test, (await check(program, options)).diagnostics);
      const result = await run(program, options);
      const expected = options.check === false ? { ...test, diagnostics: [] } : test;
      return this.judge(diagnosticFaults(expected, result.diagnostics), result);
    }
    const { wasm, diagnostics } = await (this.built ??= compile(program, options));
    const faults = diagnosticFaults(test, diagnostics);
    if (test.isStatic || !wasm) return faults;
    const result = await run({ wasm, file: test.file }, { ...options, engine });
    return this.judge([...faults, ...diagnosticFaults({ ...test, diagnostics: [] }, result.diagnostics)], result);
  }

  private judge(faults: string[], result: RunResult): string[] {
    const neverRan = faults.length > 0 && result.status === Status.rejected;
    return neverRan ? faults : [...faults, ...runFaults(this.test, result)];
  }
}

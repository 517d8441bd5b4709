/** Runs each test and each example of some files on its own, on any engine. */
import { check } from '../../host/api/compile.js';
import type { RunResult } from '../../host/api/options.js';
import type { Diagnostic, Frame, RuntimeFailure } from '../../host/types.js';
import { readSource, sourcesAt } from '../sources.js';
import { Collector, type FileCoverage } from './coverage/collector.js';
import { runExamples } from './examples/run.js';
import type { Examples } from './examples/types.js';
import { Launcher, type LaunchOptions } from './launcher.js';
import { ADDED, type Suite, type Test, type Verdict } from './types.js';

export interface TestOptions extends LaunchOptions {
  /** Also runs the examples of files that are in no project, whose comments may never have been meant to run. */
  readonly examples?: boolean;
  /** Only tests whose full name holds this, in any case, are run. */
  readonly filter?: string;
  /** Measures the code that the tests run. Only the interpreter does. */
  readonly coverage?: boolean;
  readonly onVerdict: (verdict: Verdict) => void;
}

export interface Tally {
  passed: number;
  failed: number;
  filteredOut: number;
  /** Files whose tests could not run. */
  rejected: number;
  /** Present when asked for. */
  coverage?: readonly FileCoverage[];
}

function isOwn({ file, text }: Suite, { name, location }: Frame): boolean {
  return !name?.includes(ADDED) && !(location?.file === file && location.line > text.split('\n').length);
}

function failureOf(suite: Suite, { status, failure }: RunResult): RuntimeFailure | undefined {
  if (failure) return { ...failure, trace: failure.trace.filter((frame) => isOwn(suite, frame)) };
  return status === 0 ? undefined : { message: `the test exited with status ${status}`, trace: [] };
}

class Runner {
  readonly tally: Tally = { passed: 0, failed: 0, filteredOut: 0, rejected: 0 };
  private readonly reported = new Set<string>();

  constructor(private readonly options: TestOptions, private readonly launcher: Launcher) {}

  async runFile(file: string): Promise<void> {
    const { launcher, options } = this;
    const bytes = readSource(file, options.folder);
    if (!(bytes instanceof Uint8Array)) return this.rejectUnread(bytes);
    const suite = await launcher.thread.ask('findTests', { file, bytes });
    if (suite && !('tests' in suite)) return this.rejectUnread(suite);
    if (suite && !(await this.runSuite(suite))) return;
    if (!options.examples && !launcher.isInProject(file)) return;
    const found = await launcher.thread.ask('findExamples', { file, bytes });
    if (found) return 'examples' in found ? this.runExamples(found) : this.rejectUnread(found);
  }

  /** The compiler says more about a syntax error than the parser that found it. */
  private async rejectUnread(fault: Diagnostic): Promise<void> {
    const { ok, diagnostics } = await check(this.launcher.sourceOf(fault.file));
    this.reject(ok ? [fault] : diagnostics);
  }

  private chosen<Some extends Test>(tests: readonly Some[]): Some[] {
    const filter = this.options.filter?.toLowerCase() ?? '';
    const chosen = tests.filter(({ name }) => name.toLowerCase().includes(filter));
    this.tally.filteredOut += tests.length - chosen.length;
    return chosen;
  }

  private async passesCheck({ file, text }: Suite | Examples): Promise<boolean> {
    const { ok, diagnostics } = await check(this.launcher.sourceOf(file, text));
    if (ok) this.report(diagnostics);
    else this.reject(diagnostics);
    return ok;
  }

  /** Gives false if the file is rejected. */
  private async runSuite(suite: Suite): Promise<boolean> {
    const { launcher } = this;
    const chosen = this.chosen(suite.tests);
    if (chosen.length === 0) return true;
    if (!(await this.passesCheck(suite))) return false;
    const start = await launcher.prepare(launcher.sourceOf(suite.file, suite.extended));
    if (typeof start !== 'function') return (this.reject(start), false);
    for (const test of chosen) {
      const { result, output } = await launcher.attempt(start, test.index);
      if (result.diagnostics.length > 0) return (this.reject(result.diagnostics), false);
      this.record({ suite, test, failure: failureOf(suite, result), output });
    }
    return true;
  }

  private async runExamples(found: Examples): Promise<void> {
    const examples = this.chosen(found.examples);
    if (examples.some(({ home }) => home) && !(await this.passesCheck(found))) return;
    for (const verdict of await runExamples({ ...found, examples }, this.launcher)) this.record(verdict);
  }

  private record(verdict: Verdict): void {
    this.tally[verdict.failure ? 'failed' : 'passed']++;
    this.options.onVerdict(verdict);
  }

  private reject(diagnostics: readonly Diagnostic[]): void {
    this.tally.rejected++;
    this.report(diagnostics);
  }

  /** Files that link the same one would each bring up its diagnostics. */
  private report(diagnostics: readonly Diagnostic[]): void {
    const { reported } = this;
    const fresh = diagnostics.filter((diagnostic) => reported.size < reported.add(JSON.stringify(diagnostic)).size);
    if (fresh.length > 0) this.options.onDiagnostics?.(fresh);
  }
}

export async function runTests(paths: readonly string[], options: TestOptions): Promise<Tally> {
  const collector = options.coverage ? new Collector(options.folder) : undefined;
  const launcher = new Launcher(options, collector);
  const runner = new Runner(options, launcher);
  try {
    const files = sourcesAt(paths, options.folder);
    for (const file of files) await runner.runFile(file);
    return collector ? { ...runner.tally, coverage: await collector.finish(files, launcher.thread) } : runner.tally;
  } finally {
    launcher.thread.close();
  }
}

/** Runs each test of some files on its own, on any engine. */
import { check, compile } from '../../host/api/compile.js';
import type { Source } from '../../host/workers/job-types.js';
import type { RunOptions, RunResult } from '../../host/api/options.js';
import { run, runWith } from '../../host/api/run.js';
import { findProject } from '../../host/projects/project.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { renderFailure } from '../../host/render.js';
import type { Diagnostic, Frame, Program, RuntimeFailure } from '../../host/types.js';
import { folderOf } from '../../interpreter/linking/files.js';
import { readSource, sourcesAt } from '../sources.js';
import { ToolThread } from '../thread.js';
import { Collector, type FileCoverage } from './coverage/collector.js';
import { ADDED, type Suite, type Test, TEST_VARIABLE, type Verdict } from './types.js';

export interface TestOptions extends RunOptions, Pick<Program, 'searchPaths' | 'folder'> {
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

/** A test that prints without end must not fill the memory before its time is up. */
const MOST_OUTPUT = 1 << 16;

type Start = (options: RunOptions) => Promise<RunResult>;

function isOwn({ file, text }: Suite, { name, location }: Frame): boolean {
  return !name?.includes(ADDED) && !(location?.file === file && location.line > text.split('\n').length);
}

function failureOf(suite: Suite, { status, failure }: RunResult): RuntimeFailure | undefined {
  if (failure) return { ...failure, trace: failure.trace.filter((frame) => isOwn(suite, frame)) };
  return status === 0 ? undefined : { message: `the test exited with status ${status}`, trace: [] };
}

class Runner {
  readonly tally: Tally = { passed: 0, failed: 0, filteredOut: 0, rejected: 0 };
  readonly thread = new ToolThread();
  private readonly reported = new Set<string>();

  constructor(private readonly options: TestOptions, private readonly collector?: Collector) {}

  async runFile(file: string): Promise<void> {
    const bytes = readSource(file, this.options.folder);
    const suite = bytes instanceof Uint8Array ? await this.thread.ask('findTests', { file, bytes }) : bytes;
    if (!suite) return;
    if (!('tests' in suite)) {
      // The compiler says more about a syntax error than the parser that found it.
      const { ok, diagnostics } = await check(this.sourceOf(file));
      return this.reject(ok ? [suite] : diagnostics);
    }
    const filter = this.options.filter?.toLowerCase() ?? '';
    const chosen = suite.tests.filter(({ name }) => name.toLowerCase().includes(filter));
    this.tally.filteredOut += suite.tests.length - chosen.length;
    if (chosen.length === 0) return;
    const start = await this.prepare(suite);
    if (typeof start !== 'function') return this.reject(start);
    for (const test of chosen) if (!(await this.runTest(suite, test, start))) return;
  }

  /** Without a project, links are also looked for below the current folder, so that tests may have their own. */
  private sourceOf(file: string, entryText?: string): Source {
    const { searchPaths = [], folder } = this.options;
    const isInProject = findProject(diskFiles(folder ?? '.'), folderOf(file)) !== undefined;
    return { file, entryText, folder, searchPaths: isInProject ? searchPaths : [...searchPaths, '.'] };
  }

  private async prepare({ file, text, extended }: Suite): Promise<Start | readonly Diagnostic[]> {
    const checked = await check(this.sourceOf(file, text));
    if (!checked.ok) return checked.diagnostics;
    this.report(checked.diagnostics);
    const source = { ...this.sourceOf(file, extended), entry: 'main' };
    const { engine = 'interp', level, debug, folder } = this.options;
    if (engine === 'interp') {
      const counts = this.collector !== undefined;
      return (options) => runWith(options, folder, (launch, watch) =>
        this.thread.ask('interpretTest', { source, launch, counts }, watch));
    }
    const { wasm, diagnostics } = await compile(source, { level, debug });
    return wasm ? (options) => run({ wasm, file, folder }, options) : diagnostics;
  }

  /** Gives false if the engine will not start the program at all. */
  private async runTest(suite: Suite, test: Test, start: Start): Promise<boolean> {
    const decoder = new TextDecoder();
    let output = '';
    const result = await start({
      ...this.options,
      args: [],
      stdin: '',
      colour: false,
      env: { ...this.options.env, [TEST_VARIABLE]: String(test.index) },
      onDiagnostics: undefined,
      onOutput: (_, bytes) => void (output = (output + decoder.decode(bytes, { stream: true })).slice(-MOST_OUTPUT)),
    });
    // A test that runs out of time ends the thread, so counts are not left there.
    this.collector?.add(await this.thread.ask('takeCounts', undefined));
    if (result.diagnostics.length > 0) return (this.reject(result.diagnostics), false);
    if (result.failure) {
      const said = output.lastIndexOf(renderFailure({ message: result.failure.message, trace: [] }));
      output = output.slice(0, Math.max(0, said));
    }
    const failure = failureOf(suite, result);
    this.tally[failure ? 'failed' : 'passed']++;
    this.options.onVerdict({ suite, test, failure, output });
    return true;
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
  const runner = new Runner(options, collector);
  try {
    const files = sourcesAt(paths, options.folder);
    for (const file of files) await runner.runFile(file);
    return collector ? { ...runner.tally, coverage: await collector.finish(files, runner.thread) } : runner.tally;
  } finally {
    runner.thread.close();
  }
}

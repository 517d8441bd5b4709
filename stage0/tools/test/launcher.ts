/** Starts a program once for each of its tests, on any engine. */
import { compile } from '../../host/api/compile.js';
import type { RunOptions, RunResult } from '../../host/api/options.js';
import { run, runWith } from '../../host/api/run.js';
import { findProject } from '../../host/projects/project.js';
import { renderFailure } from '../../host/render.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import type { Diagnostic, Program } from '../../host/types.js';
import type { Source } from '../../host/workers/job-types.js';
import { folderOf } from '../../interpreter/linking/files.js';
import { ToolThread } from '../thread.js';
import type { Collector } from './coverage/collector.js';
import { TEST_VARIABLE } from './types.js';

export type LaunchOptions = RunOptions & Pick<Program, 'searchPaths' | 'folder'>;

export type Start = (options: RunOptions) => Promise<RunResult>;

export interface Attempt {
  readonly result: RunResult;
  /** What it printed on both streams, less the report of its failure. */
  readonly output: string;
  readonly stdout: string;
}

/** A test that prints without end must not fill the memory before its time is up. */
const MOST_OUTPUT = 1 << 16;

export class Launcher {
  readonly thread = new ToolThread();

  constructor(private readonly options: LaunchOptions, private readonly collector?: Collector) {}

  isInProject(file: string): boolean {
    return findProject(diskFiles(this.options.folder ?? '.'), folderOf(file)) !== undefined;
  }

  /** Without a project, links are also looked for below the current folder, so that tests may have their own. */
  sourceOf(file: string, entryText?: string): Source {
    const { searchPaths = [], folder } = this.options;
    return { file, entryText, folder, searchPaths: this.isInProject(file) ? searchPaths : [...searchPaths, '.'] };
  }

  /** For a program that has been checked. Gives the diagnostics if it does not compile. */
  async prepare(program: Source, isCovered = true): Promise<Start | readonly Diagnostic[]> {
    const source = { ...program, entry: 'main' };
    const { engine = 'interp', level, debug, folder } = this.options;
    if (engine === 'interp') {
      const counts = isCovered && this.collector !== undefined;
      return (options) => runWith(options, folder, (launch, watch) =>
        this.thread.ask('interpretTest', { source, launch, counts }, watch));
    }
    const { wasm, diagnostics } = await compile(source, { level, debug });
    return wasm ? (options) => run({ wasm, file: source.file, folder }, options) : diagnostics;
  }

  async attempt(start: Start, index: number): Promise<Attempt> {
    const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
    let [output, stdout] = ['', ''];
    const result = await start({
      ...this.options,
      args: [],
      stdin: '',
      colour: false,
      env: { ...this.options.env, [TEST_VARIABLE]: String(index) },
      onDiagnostics: undefined,
      onOutput(stream, bytes) {
        const text = decoders[stream].decode(bytes, { stream: true });
        output = (output + text).slice(-MOST_OUTPUT);
        if (stream === 'stdout') stdout = (stdout + text).slice(-MOST_OUTPUT);
      },
    });
    // A test that runs out of time ends the thread, so counts are not left there.
    this.collector?.add(await this.thread.ask('takeCounts', undefined));
    if (result.failure) {
      const said = output.lastIndexOf(renderFailure({ message: result.failure.message, trace: [] }));
      output = output.slice(0, Math.max(0, said));
    }
    return { result, output, stdout };
  }
}

/** The toolchain as the page uses it. Each part is fetched by the first job that needs it. */
import { perform } from '../../host/driver/compiler.js';
import {
  type CheckResult, checkProgram, compiledStage1, compileProgram, type Ending, filesInMemory, instantiate,
  loadIntoInterpreter, Refusal, renderDiagnostic, renderFailure, type World, Workspace,
} from '../../host/core.js';
import { SourceError } from '../../syntax/index.js';
import { formatSource } from '../../tools/format/index.js';
import { type Jobs, type Outcome, type Piece, PROGRAM_FILE } from '../protocol.js';
import { complete, withPlaceholder } from './complete.js';
import { Recorder } from './recorder.js';

const TOO_DEEP = {
  message: "this program is nested too deeply for a browser's stack",
  notes: [],
  hint: 'The `theta` command has a far bigger one.',
};

/** Fetches a file from beside the worker's script, once. */
function onDemand<T>(name: string, load: (url: URL) => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => (loading ??= load(new URL(name, import.meta.url)).catch(() => {
    throw new Error(`${name} could not be loaded. Check the connection and try again.`);
  }));
}

async function download(url: URL): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

const home = onDemand('library.json', async (url) => filesInMemory(await (await download(url)).json()));
const stage1 = onDemand('stage1.wasm', async (url) => {
  return compiledStage1(new Uint8Array(await (await download(url)).arrayBuffer()));
});
const binaryen = onDemand('binaryen.js', (url) => import(url.href));

async function workspaceOf(source: string): Promise<Workspace> {
  return new Workspace({ file: PROGRAM_FILE }, filesInMemory({ [PROGRAM_FILE]: source }), await home());
}

/**
 * A browser's stack is small, so a stack overflow in the compiler is reported as a limit
 * here, not as a bug in Theta.
 */
function withStackLimit<Result extends CheckResult>(result: Result): Result {
  const diagnostics = result.diagnostics.map((diagnostic) =>
    diagnostic.message === 'the compiler failed: stack overflow' ? { ...diagnostic, ...TOO_DEEP } : diagnostic);
  return { ...result, diagnostics };
}

function refusalText(refusal: Refusal): string {
  const diagnostic = refusal.toDiagnostic(PROGRAM_FILE);
  const namesAnOption = /JavaScript API|--host/.test(diagnostic.hint ?? '');
  const hint = namesAnOption ? 'The playground has no files, network or externs. Use `theta run`.' : diagnostic.hint;
  return renderDiagnostic({ ...diagnostic, hint });
}

export function createJobs(show: (piece: Piece) => void): Jobs {
  /** Only what `prepare` gives is timed. */
  function run(stdin: string, prepare: (world: World) => () => Ending): Outcome {
    const io = new Recorder(stdin, show);
    try {
      const start = prepare({ args: [], env: {}, host: {}, io });
      const startedAt = performance.now();
      const { status, failure } = start();
      const milliseconds = performance.now() - startedAt;
      if (failure) io.write('stderr', renderFailure(failure));
      if (failure?.message === 'stack overflow') {
        show({ kind: 'note', text: "A browser's stack is small: calls nest far deeper under `theta run`.\n" });
      }
      return io.outcome(status, milliseconds);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      show({ kind: 'stderr', text: refusalText(error) });
      return { milliseconds: 0, digest: '' };
    }
  }

  return {
    async check(source) {
      return withStackLimit(checkProgram(...(await Promise.all([stage1(), workspaceOf(source)]))));
    },
    async complete({ source, offset }) {
      return complete(await stage1(), await workspaceOf(withPlaceholder(source, offset)), source.slice(0, offset));
    },
    async format(source) {
      try {
        return { text: formatSource(source) };
      } catch (error) {
        if (error instanceof SourceError) return { refusal: error.message };
        throw error;
      }
    },
    async tree(source) {
      return withStackLimit(perform(await stage1(), 'tree', await workspaceOf(source)));
    },
    async compile(source) {
      const [compiler, workspace] = await Promise.all([stage1(), workspaceOf(source), binaryen()]);
      const startedAt = performance.now();
      const result = await compileProgram(compiler, workspace, { wat: true });
      return { ...withStackLimit(result), milliseconds: performance.now() - startedAt };
    },
    async interpret({ source, stdin }) {
      const workspace = await workspaceOf(source);
      return run(stdin, (world) => loadIntoInterpreter(workspace).bind(undefined, world));
    },
    async execute({ wasm, stdin }) {
      return run(stdin, (world) => instantiate(wasm, world).start);
    },
  };
}

/** Runs a workspace in the interpreter, in the calling thread. */
import { hostFunction } from '../../interpreter/marshal/host.js';
import {
  firstUse, LoadError, type LoadOptions, loadProgram, namedExterns, type Program, runProgram,
  type RuntimeOptions, type ThetaError,
} from '../../interpreter/index.js';
import { withheldFrom } from '../sandbox/capabilities.js';
import { Refusal, requireExterns } from '../diagnostics.js';
import { storedTree } from '../sources/library-trees.js';
import { codePointCount } from '../sources/lines.js';
import { type Ending, type RuntimeFailure, Status, type World } from '../types.js';
import { LIBRARY_FOLDER, type Workspace } from '../sources/workspace.js';

function refusal(workspace: Workspace, message: string, location: LoadError['location'], hint?: string): Refusal {
  if (!location) return new Refusal(message, hint);
  const offset = codePointCount(location.text.slice(0, location.offset));
  return new Refusal(message, hint, { file: location.path, place: workspace.place(location.path, offset, offset) });
}

export function loadOptionsOf(workspace: Workspace): LoadOptions {
  const libraryTree: LoadOptions['libraryTree'] = (path, text) =>
    storedTree(workspace.home, path.slice(LIBRARY_FOLDER.length + 1), text);
  return { files: workspace, package: () => workspace.package, library: LIBRARY_FOLDER, libraryTree };
}

export function runtimeOptionsOf({ args, env, io, host, files }: World): RuntimeOptions {
  const write = (stream: 1 | 2, data: string | Uint8Array): void => io.write(stream === 1 ? 'stdout' : 'stderr', data);
  return { args, env, host, files, io: { write, read: () => io.read() } };
}

export function failureOf({ message, trace: frames }: ThetaError): RuntimeFailure {
  const trace = frames.map(({ name, path, line, column, repeats }) => {
    return { name: name || undefined, location: { file: path, line, column }, repeats };
  });
  return { message, trace };
}

type Observers = Pick<RuntimeOptions, 'profiler' | 'coverage'>;

/** Parses and links; the result runs the program, as often as it is called. Either may throw a `Refusal`. */
export function loadIntoInterpreter(workspace: Workspace): (world: World, observers?: Observers) => Ending {
  const { file, entry } = workspace.program;
  const load = (): Program => {
    try {
      return loadProgram(file, loadOptionsOf(workspace));
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      throw refusal(workspace, error.message, error.location, error.hint ?? undefined);
    }
  };
  const program = load();
  return (world, observers) => {
    for (const { capsule, message, hint } of withheldFrom(world)) {
      const use = firstUse(program.linker, capsule);
      if (use) throw refusal(workspace, message, use, hint);
    }
    requireExterns(namedExterns(program.linker, (capsule, name) => !hostFunction(world.host, capsule, name)));
    const { status, error } = runProgram(program, { ...runtimeOptionsOf(world), entry, ...observers });
    if (!error) return { status };
    if (error.kind === 'rejected') throw refusal(workspace, error.message, error.trace[0] ?? null);
    return { status: Status.runtimeError, failure: failureOf(error) };
  };
}

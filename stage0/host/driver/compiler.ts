/** Runs stage1's tasks: this is the other side of `stage1/Host.th`. */
import { joinPath } from '../../interpreter/linking/files.js';
import type { Package } from '../../interpreter/linking/packages.js';
import type { TopPackage } from '../projects/top-package.js';
import { createBinaryenBinding } from './binaryen.js';
import { fileError, verdict } from '../diagnostics.js';
import { readText } from '../sources/files.js';
import { locatorFor, sourceMapText } from './source-map.js';
import type { Stage1 } from './stage1.js';
import type { BuildSettings, CheckResult, CompileResult, Diagnostic, HostFunctions, TextResult } from '../types.js';
import { exceededLimit } from '../engines/wasm-module.js';
import type { Workspace } from '../sources/workspace.js';

export type Task = 'check' | 'checkLibrary' | 'parseStatements' | 'tokens' | 'tree' | 'types' | 'serve' | 'build';

const DEFAULT_LEVEL = 2;

/**
 * Stubs for the externs of `Query.Editor`. Only the task `serve` calls them, but stage1
 * needs every extern to start.
 */
const NO_EDITOR: HostFunctions[string] = new Proxy({}, {
  get: () => (): never => {
    throw new Error('no editor is connected');
  },
});

/** `top` gives the entry file's package. */
export function packageFunctions(top: () => TopPackage): HostFunctions[string] {
  const labelled = (label = ''): Package => top().packageLabelled(label);
  const asPrefixes = (folders: readonly string[]): string[] => folders.map((folder) => joinPath(folder, ''));
  return {
    searchFolders: (label: string) => asPrefixes(labelled(label).folders),
    fallbackFolders: (label: string) => asPrefixes(labelled(label).fallbackFolders),
    filesBelow: (label: string) => labelled(label).sources(),
    dependencies: (label: string) => labelled(label).dependencies().map((dependency) => {
      const { name, package: found, isMissing, fault } = dependency;
      const status = found ? 'ready' : isMissing ? 'missing' : fault ? 'faulty' : 'foreign';
      return { name, status, label: found?.label ?? '', fault: fault ?? '' };
    }),
    isExported: (label: string, capsule: string) => labelled(label).exports(capsule),
    packageRank: (label: string) => labelled(label).rank(),
  };
}

export function fileFunctions(workspace: Workspace): HostFunctions[string] {
  return {
    ...packageFunctions(() => workspace.package),
    isFile: (path: string) => workspace.files.kind(path) === 'file',
    sourceText: (path: string) => workspace.text(path),
    readFault: (path: string) => workspace.fault(path)?.message ?? '',
    readFaultHint: (path: string) => workspace.fault(path)?.hint ?? '',
    readFaultOffset: (path: string) => workspace.fault(path)?.offset ?? 0,
    libraryCapsules: () => workspace.libraryCapsules(),
    libraryPath: (capsule: string) => workspace.libraryPath(capsule),
    runtimeText: (name: string) => readText(workspace.home, `stage1/runtime/${name}.wat`),
  };
}

/** Runs one task of stage1. `more` holds the further externs that it needs, such as Binaryen's for `build`. */
export function perform(
  stage1: Stage1,
  task: Task,
  workspace: Workspace,
  settings: BuildSettings = {},
  more: HostFunctions = {},
): TextResult {
  const { program } = workspace;
  const diagnostics: Diagnostic[] = task === 'checkLibrary' || task === 'serve' ? [] : workspace.obstacles();
  let text = '';
  if (diagnostics.length > 0) return { ...verdict(diagnostics), text };

  const Host = {
    ...fileFunctions(workspace),
    task: () => task,
    entryPath: () => program.file,
    entryName: () => program.entry ?? '',
    level: () => settings.level ?? DEFAULT_LEVEL,
    countsObjects: () => settings.debug ?? false,
    profiles: () => settings.profile ?? false,
    traces: () => settings.traces ?? settings.debug ?? false,
    mapsSource: () => settings.sourceMap !== undefined,
    disabledPasses: () => settings.disabledPasses ?? [],
    printedPass: () => settings.irAfter ?? '',
    verifiesIr: () => settings.verifyIr ?? false,
    wantsBindings: () => settings.bindings !== undefined,
    report(file: string, start: number, end: number, isError: boolean, message: string, notes: string[], hint: string) {
      const place = workspace.place(file, start, end);
      const severity = isError ? 'error' : 'warning';
      diagnostics.push({ severity, file, place, message, notes, hint: hint || undefined });
    },
    emitText(emitted: string) {
      text = emitted;
    },
  };
  const externs = { 'Query.Editor': NO_EDITOR, ...more, Host: { ...Host, ...more.Host } };
  const crash = stage1.run(task === 'build' ? 'Main' : 'Frontend', externs);
  if (crash) diagnostics.push(crashed(program.file, crash));
  return { ...verdict(diagnostics), text };
}

function crashed(file: string, [cause, ...where]: readonly string[]): Diagnostic {
  const hint = 'This is a fault in Theta itself. Please report it, with the program.';
  return { ...fileError(file, `the compiler failed: ${cause}`, hint), notes: where };
}

function beyondEngines(file: string, excess: string): Diagnostic {
  const hint = 'Keep such values in a list, or use the interpreter, which has no such limit.';
  return fileError(file, `this program cannot be built: ${excess}, which is the limit of WebAssembly engines`, hint);
}

export function checkProgram(stage1: Stage1, workspace: Workspace): CheckResult {
  return verdict(perform(stage1, 'check', workspace).diagnostics);
}

export async function compileProgram(
  stage1: Stage1,
  workspace: Workspace,
  settings: BuildSettings,
): Promise<CompileResult> {
  const obstacles = workspace.obstacles();
  if (obstacles.length > 0) return { ok: false, diagnostics: obstacles };
  const binding = await createBinaryenBinding(locatorFor(workspace));
  try {
    const externs = { 'Emit.Binaryen': binding.functions };
    const { ok, diagnostics, text } = perform(stage1, 'build', workspace, settings, externs);
    if (!ok) return { ok, diagnostics };
    const mapped = settings.sourceMap && binding.mapped(settings.sourceMap.url);
    const wasm = (mapped?.binary ?? binding.binary()) as Uint8Array<ArrayBuffer>;
    const excess = exceededLimit(wasm);
    if (excess) return { ok: false, diagnostics: [...diagnostics, beyondEngines(workspace.program.file, excess)] };
    const bindings = settings.bindings &&
      (await import('../ffi/bindings/generate.js')).generateBindings(wasm, settings.bindings.wasmName, workspace);
    const wat = settings.wat ? binding.text() : undefined;
    const sourceMap = mapped && sourceMapText(mapped.files, mapped.mappings, workspace);
    return { ok, diagnostics, wasm, wat, ir: settings.irAfter && text, bindings, sourceMap };
  } finally {
    binding.dispose();
  }
}

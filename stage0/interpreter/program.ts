import { LoadError } from './errors.js';
import { type Capsule, definitionsOf, type ValueMember } from './linking/capsule.js';
import { folderOf, type FileSystem } from './linking/files.js';
import { Linker, type TreeSupplier } from './linking/linker.js';
import { lonePackage, type Package } from './linking/packages.js';
import { call, Closure } from './machine.js';
import { Runtime, type RunResult, type RuntimeOptions } from './runtime.js';
import { toText } from './values/show.js';
import { unitsOf } from './values/text.js';
import { VOID } from './values/value.js';

export interface LoadOptions {
  readonly files: FileSystem;
  /** Folders to find capsules in, after the entry file's. */
  readonly searchPaths?: readonly string[];
  /** Gives the entry file's package, in place of one that is made of those folders. */
  readonly package?: () => Package;
  /** The standard library's folder. */
  readonly library: string;
  readonly libraryTree?: TreeSupplier;
  /** `false` turns off the optional native versions of library functions, so that their Theta source runs. */
  readonly natives?: boolean;
}

export interface RunOptions extends RuntimeOptions {
  /** A name in the entry file's last capsule, or a full one; `main` unless given. */
  readonly entry?: string;
}

/** Parsed and linked; it may be run any number of times. */
export interface Program {
  readonly linker: Linker;
  readonly main: Capsule;
  readonly natives: boolean;
}

export function linkerFor(options: LoadOptions, firstFolders: readonly string[]): Linker {
  const lone = lonePackage(options.files, [...firstFolders, ...(options.searchPaths ?? [])]);
  return new Linker(options.files, options.package ?? (() => lone), options.library, options.libraryTree);
}

/** Throws a `LoadError` if a file cannot be read, parsed or linked. */
export function loadProgram(entryPath: string, options: LoadOptions): Program {
  const linker = linkerFor(options, [folderOf(entryPath)]);
  const main = linker.loadEntry(entryPath).at(-1);
  if (main === undefined) throw new LoadError(`${entryPath} holds no capsule`);
  return { linker, main, natives: options.natives ?? true };
}

function findEntry({ linker, main }: Program, name: string): ValueMember {
  const dot = name.lastIndexOf('.');
  const capsule = dot < 0 ? main : linker.loaded(name.slice(0, dot));
  const member = capsule?.own('values', name.slice(dot + 1));
  if (member?.sort === 'value') return member;
  throw new LoadError(dot < 0 ? `capsule ${main.name} has no ${name}` : `the program has no ${name}`);
}

export function runProgram(program: Program, options: RunOptions): RunResult {
  const runtime = new Runtime(program.linker, options, program.natives);
  options.profiler?.start();
  return runtime.attempt(() => {
    const entry = findEntry(program, options.entry ?? 'main');
    const value = runtime.globals.valueOf(entry);
    if (value instanceof Closure && value.routine.arity > 0) {
      const [{ member, declaration }] = definitionsOf(entry);
      const place = member.capsule.file.place(declaration.at);
      throw new LoadError(`the entry ${entry.fullName} must take no parameters`, place);
    }
    const result = value instanceof Closure ? call(value, []) : value;
    if (result !== VOID) options.io.write(1, `${unitsOf(toText(result))}\n`);
  });
}

import { type FileSystem, joinPath } from '../../interpreter/linking/files.js';
import { decodeSource } from '../../syntax/decode.js';
import { SourceError } from '../../syntax/error.js';
import { fileError, messageOf } from '../diagnostics.js';
import { TopPackage } from '../projects/top-package.js';
import type { Files } from './files.js';
import { codePointCount, LineIndex } from './lines.js';
import type { Diagnostic, Place, Program } from '../types.js';

/** Stands for the standard library's folder, so that its paths are the same wherever Theta is installed. */
export const LIBRARY_FOLDER = '<stdlib>';

const NO_SUCH_FILE = 'there is no such file';

export interface ReadFault {
  readonly message: string;
  readonly hint?: string;
  /** In code points. */
  readonly offset: number;
}

interface Reading {
  readonly text: string;
  readonly fault?: ReadFault;
  lines?: LineIndex;
}

export function faultOf(error: SourceError): ReadFault {
  return { message: error.message, hint: error.hint, offset: codePointCount(error.text.slice(0, error.at)) };
}

/** A program's files and the standard library's, each read and decoded once. */
export class Workspace implements FileSystem {
  private readonly readings = new Map<string, Reading>();
  private readonly listedAs = new Map<string, string>();
  private top?: TopPackage;

  /** `home` holds Theta's own files: `stdlib/` and `stage1/`. */
  constructor(
    readonly program: Program,
    readonly files: Files,
    readonly home: Files,
    private readonly currentFolder = '.',
  ) {}

  /** @internal */
  get package(): TopPackage {
    return (this.top ??= new TopPackage(this.program, this.files, this, this.currentFolder));
  }

  get searchFolders(): readonly string[] {
    return this.package.folders;
  }

  filesBelow(): string[] {
    return this.package.sources();
  }

  read(path: string): Uint8Array | null {
    const inLibrary = path.startsWith(`${LIBRARY_FOLDER}/`);
    return inLibrary ? this.home.read(`stdlib${path.slice(LIBRARY_FOLDER.length)}`) : this.files.read(path);
  }

  /** Where search folders overlap, a folder is listed only under the first path that led to it. */
  list(folder: string): ReturnType<FileSystem['list']> {
    const identity = this.files.identity(folder);
    if (!this.listedAs.has(identity)) this.listedAs.set(identity, folder);
    return this.listedAs.get(identity) === folder ? this.files.list(folder) : [];
  }

  /** The standard capsules' names without `Theta.`, such as `List` and `Internal.Table`. */
  libraryCapsules(): string[] {
    const namesIn = (folder: string): string[] =>
      this.home.list(folder).flatMap(({ name }) => (name.endsWith('.th') ? [name.slice(0, -3)] : [])).sort();
    return [...namesIn('stdlib'), ...namesIn('stdlib/Internal').map((name) => `Internal.${name}`)];
  }

  libraryPath(capsule: string): string {
    return `${LIBRARY_FOLDER}/${capsule.replaceAll('.', '/')}.th`;
  }

  text(path: string): string {
    return this.reading(path).text;
  }

  /** The texts that have been read so far, the entry file's first, without the standard library's. */
  programTexts(): string[] {
    return [...this.readings].flatMap(([path, { text }]) => (path.startsWith(`${LIBRARY_FOLDER}/`) ? [] : [text]));
  }

  fault(path: string): ReadFault | undefined {
    return this.reading(path).fault;
  }

  /** From offsets in code points. */
  place(path: string, start: number, end: number): Place {
    const reading = this.reading(path);
    return (reading.lines ??= new LineIndex(reading.text)).place(start, end);
  }

  diagnosticOf(path: string, { message, hint, offset }: ReadFault): Diagnostic {
    const place = this.text(path) === '' ? undefined : this.place(path, offset, offset);
    return { ...fileError(path, message, hint), place };
  }

  /**
   * Errors that stop any work on the program: a missing, unreadable or empty entry file, a
   * missing search folder, or a fault in the project's manifest.
   */
  obstacles(): Diagnostic[] {
    const { file, searchPaths = [] } = this.program;
    const notFolders = searchPaths.filter((folder) => this.files.kind(folder) !== 'folder');
    const entry = this.entryObstacle(file);
    const missing = notFolders.map((folder) => fileError(folder, 'there is no such folder'));
    return [...(this.package.project?.faults ?? []), ...(entry ? [entry] : []), ...missing];
  }

  private entryObstacle(file: string): Diagnostic | undefined {
    const suggest = (path: string): string | undefined =>
      this.files.kind(path) === 'file' ? `Did you mean ${path}?` : undefined;
    const kind = this.files.kind(file);
    if (kind === undefined) return fileError(file, NO_SUCH_FILE, suggest(`${file}.th`));
    if (kind === 'folder') {
      const hint = suggest(joinPath(file, 'Main.th')) ?? 'Name a .th file in it.';
      return fileError(file, 'this is a folder, not a file', hint);
    }
    const { text, fault } = this.reading(file);
    if (fault) return this.diagnosticOf(file, fault);
    if (/\S/.test(text)) return undefined;
    return fileError(file, 'this file is empty', "A whole program: `capsule Main { main = () -> 'Hello' }`");
  }

  private reading(path: string): Reading {
    let reading = this.readings.get(path);
    if (!reading) this.readings.set(path, (reading = this.decode(path)));
    return reading;
  }

  private decode(path: string): Reading {
    try {
      const bytes = this.read(path);
      return bytes ? { text: decodeSource(bytes) } : { text: '', fault: { message: NO_SUCH_FILE, offset: 0 } };
    } catch (error) {
      if (error instanceof SourceError) return { text: error.text, fault: faultOf(error) };
      return { text: '', fault: { message: `cannot read this file: ${messageOf(error)}`, offset: 0 } };
    }
  }
}

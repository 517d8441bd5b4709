/** The files of a session: those made of its inputs, and the disk as it was when each file was first linked. */
import type { Files } from '../../host/sources/files.js';
import type { MappedSource } from '../../host/sources/mapped-source.js';
import type { Diagnostic, Frame, RuntimeFailure } from '../../host/types.js';
import type { FolderEntry } from '../../interpreter/index.js';

/** The checker takes all files in this folder as one when it asks where an `impl` stands. */
export const INPUT_FOLDER = '<session>';

/** The names of the capsules that hold inputs, as the start of a full name. */
const INPUT_PREFIX = /\bInput\d+(?:_\d+)?_?\./g;

/** Where the linker says that it has looked for a capsule. */
const TRIED_PATH = new RegExp(`${INPUT_FOLDER}/[\\w./]+\\.th(, | or )| or ${INPUT_FOLDER}/[\\w./]+\\.th(?=\\.$)`, 'g');

interface Input {
  /** What messages call the code. */
  readonly label: string;
  readonly mappedSource: MappedSource;
  readonly isLink?: boolean;
}

export class SessionFiles implements Files {
  private readonly inputs = new Map<string, Input>();
  private readings = new Map<string, Uint8Array | null>();

  constructor(private readonly disk: Files) {}

  /** Gives the path. */
  add(capsule: string, input: Input): string {
    const path = `${INPUT_FOLDER}/${capsule}.th`;
    this.inputs.set(path, input);
    this.readings.set(path, new TextEncoder().encode(input.mappedSource.text));
    return path;
  }

  /**
   * Lets all other files be read afresh. Values may have come from those in use, so the
   * checker must keep seeing their old text.
   */
  forgetAllBut(inUse: readonly string[]): void {
    this.readings = new Map(inUse.flatMap((path) => (this.readings.has(path) ? [[path, this.read(path)]] : [])));
  }

  read(path: string): Uint8Array | null {
    if (!this.readings.has(path)) this.readings.set(path, this.disk.read(path));
    return this.readings.get(path)!;
  }

  kind(path: string): ReturnType<Files['kind']> {
    return this.readings.get(path) ? 'file' : this.disk.kind(path);
  }

  list(folder: string): readonly FolderEntry[] {
    return this.disk.list(folder);
  }

  identity(path: string): string {
    return this.disk.identity(path);
  }

  /** Nothing for a file that is not an input. */
  sourceOf(path: string): MappedSource | undefined {
    return this.inputs.get(path)?.mappedSource;
  }

  /** A warning about an added line is not about the user's code, and a link is there for later inputs to use. */
  isNoise({ severity, file, place }: Diagnostic): boolean {
    const input = this.inputs.get(file);
    if (severity !== 'warning' || !input || !place) return false;
    return input.isLink === true || !input.mappedSource.originOf(place.line);
  }

  /**
   * Maps a diagnostic back to what was typed. Prefixes such as `Input3.` are dropped, unless
   * they tell two inputs' types apart.
   */
  relocateDiagnostic(diagnostic: Diagnostic): Diagnostic {
    const { file, place, message, notes, hint } = diagnostic;
    const prefixes = new Set([message, ...notes, hint].join().match(INPUT_PREFIX));
    const plain = (text: string): string =>
      (prefixes.size > 1 ? text : text.replace(INPUT_PREFIX, '')).replace(TRIED_PATH, '');
    const input = this.inputs.get(file);
    const where = input && { file: input.label, place: place && input.mappedSource.relocate(place) };
    return { ...diagnostic, ...where, message: plain(message), notes: notes.map(plain), hint: hint && plain(hint) };
  }

  relocateFailure({ message, trace }: RuntimeFailure): RuntimeFailure {
    return { message: message.replace(INPUT_PREFIX, ''), trace: trace.flatMap((frame) => this.relocateFrame(frame)) };
  }

  /** Gives nothing for a call on a line that was added. */
  private relocateFrame(frame: Frame): Frame[] {
    const { location, name = '' } = frame;
    const input = location && this.inputs.get(location.file);
    if (!input) return [frame];
    const line = input.mappedSource.originOf(location.line);
    const plain = name.replace(INPUT_PREFIX, '').replace(/^Input_body\.?/, '');
    return line ? [{ ...frame, name: plain || undefined, location: { ...location, file: input.label, line } }] : [];
  }
}

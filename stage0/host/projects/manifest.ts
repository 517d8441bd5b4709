/** Reads a `package.json`, and checks its `theta` key. */
import { closest, distance } from 'fastest-levenshtein';
import type { Span } from '../../syntax/tree.js';
import { fileError, messageOf } from '../diagnostics.js';
import type { Files } from '../sources/files.js';
import { codePointCount, LineIndex } from '../sources/lines.js';
import type { Diagnostic } from '../types.js';
import { type JsonPath, spanInJson } from './json-places.js';
import { isAbsolute, isWithin, resolvePath } from './paths.js';

export const MANIFEST = 'package.json';

/** A field that is at fault has its default value. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  /** The folder of the capsules. This path and `main` start where the manifest's own path does. */
  readonly source: string;
  /** The entry file, which need not exist. */
  readonly main: string;
  /** The capsules that other packages may link; absent if all may be. */
  readonly exports?: readonly string[];
  /** Names of packages, the peer and optional dependencies among them. */
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
  readonly faults: readonly Diagnostic[];
}

type Fields = Readonly<Record<string, unknown>>;

const FIELDS = ['source', 'main', 'exports'];
const CAPSULE_NAME = /^[A-Z]\w*(?:\.[A-Z]\w*)*$/;
/** Anything else could lead out of `node_modules`. */
const PACKAGE_NAME = /^(?:@[^/\\]+\/)?[^./\\][^/\\]*$/;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const textOrNothing = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;

function packageNames(...tables: unknown[]): string[] {
  const names = tables.flatMap((table) => (isObject(table) ? Object.keys(table) : []));
  return [...new Set(names)].filter((name) => PACKAGE_NAME.test(name));
}

function textIn(files: Files, folder: string): string | undefined {
  const path = resolvePath(folder, MANIFEST);
  try {
    const bytes = files.kind(path) === 'file' ? files.read(path) : null;
    return bytes ? new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n') : undefined;
  } catch {
    // An unreadable file in some folder above must not stop a program that is in no project.
    return undefined;
  }
}

class Reader {
  private readonly faults: Diagnostic[] = [];

  constructor(private readonly files: Files, private readonly folder: string, private readonly text: string) {}

  read(): Manifest | undefined {
    const whole = this.parse();
    if (!isObject(whole) || !('theta' in whole)) return undefined;
    const fields = this.fieldsOf(whole.theta);
    const source = this.source(fields.source) ?? resolvePath(this.folder, '.');
    return {
      name: textOrNothing(whole.name),
      version: textOrNothing(whole.version),
      source,
      main: this.main(fields.main) ?? resolvePath(source, 'Main.th'),
      exports: this.exports(fields.exports),
      dependencies: packageNames(whole.dependencies, whole.peerDependencies, whole.optionalDependencies),
      devDependencies: packageNames(whole.devDependencies),
      faults: this.faults,
    };
  }

  errorAt(span: Span | undefined, message: string, hint?: string): Diagnostic {
    const offset = (at: number): number => codePointCount(this.text.slice(0, at));
    const place = span && new LineIndex(this.text).place(offset(span.start), offset(span.end));
    return { ...fileError(resolvePath(this.folder, MANIFEST), message, hint), place };
  }

  private refuse(path: JsonPath, message: string, hint?: string, part: 'key' | 'value' = 'value'): undefined {
    this.faults.push(this.errorAt(spanInJson(this.text, ['theta', ...path], part), message, hint));
  }

  /** A file that is not JSON is a faulty manifest only if it seems to have the key. */
  private parse(): unknown {
    try {
      return JSON.parse(this.text);
    } catch (error) {
      if (!/"theta"\s*:\s*\{/.test(this.text)) return undefined;
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      const span = position === undefined ? undefined : { start: Number(position), end: Number(position) };
      const reason = messageOf(error).replace(/ (in JSON )?at position.*/s, '').replace(/\s+/g, ' ');
      this.faults.push(this.errorAt(span, `this file is not valid JSON: ${reason}`));
      return { theta: {} };
    }
  }

  private fieldsOf(theta: unknown): Fields {
    if (!isObject(theta)) {
      this.refuse([], '`theta` must be an object', '`"theta": {}` takes the defaults.');
      return {};
    }
    for (const key of Object.keys(theta).filter((each) => !FIELDS.includes(each))) {
      const near = closest(key, FIELDS);
      const hint = distance(key, near) <= 2 ? `Did you mean \`${near}\`?` : 'It has `source`, `main` and `exports`.';
      this.refuse([key], `\`theta\` has no field \`${JSON.stringify(key).slice(1, -1)}\``, hint, 'key');
    }
    return theta;
  }

  private path(field: string, value: unknown, example: string): string | undefined {
    if (value === undefined) return undefined;
    if (typeof value === 'string' && !isAbsolute(value) && isWithin('.', resolvePath('.', value))) {
      return resolvePath(this.folder, value);
    }
    return this.refuse([field], `\`${field}\` must be a path inside the project`, `Write one such as "${example}".`);
  }

  private source(value: unknown): string | undefined {
    const path = this.path('source', value, 'src');
    if (path === undefined || this.files.kind(path) === 'folder') return path;
    return this.refuse(['source'], `there is no folder ${path}`);
  }

  private main(value: unknown): string | undefined {
    const path = this.path('main', value, 'src/Main.th');
    if (path === undefined || path.endsWith('.th')) return path;
    return this.refuse(['main'], '`main` must name a .th file', 'Its path starts at this folder, as in "src/Main.th".');
  }

  private exports(value: unknown): string[] | undefined {
    if (value === undefined) return undefined;
    const hint = 'Write it as ["Shop", "Shop.Cart"].';
    if (!Array.isArray(value)) return this.refuse(['exports'], '`exports` must be a list of capsule names', hint);
    return value.filter((name: unknown, index): name is string => {
      if (typeof name === 'string' && CAPSULE_NAME.test(name)) return true;
      return this.refuse(['exports', index], 'this is not the name of a capsule', hint) ?? false;
    });
  }
}

/** Gives nothing unless the folder has a `package.json` with a `theta` key. */
export function readManifest(files: Files, folder: string): Manifest | undefined {
  const text = textIn(files, folder);
  return text?.includes('"theta"') ? new Reader(files, folder, text).read() : undefined;
}

/** An error at a part of the `theta` key of a manifest that has been read. */
export function manifestError(files: Files, folder: string, path: JsonPath, message: string): Diagnostic {
  const text = textIn(files, folder) ?? '';
  return new Reader(files, folder, text).errorAt(spanInJson(text, ['theta', ...path], 'value'), message);
}

/** Puts many programs into one, so that the library is checked and compiled once for all of them. */
import { type Files, filesInMemory } from '../host/sources/files.js';
import { Workspace } from '../host/sources/workspace.js';
import { filesOf } from './files.js';

/** Stands between the outputs of two programs, on both streams. It is long, as a program may print any character. */
export const SEPARATOR = '\u{1E}next program\u{1E}';

const ENTRY = 'Batch.th';

/**
 * The argument that selects a program. Compiled code has a special comparison for strings of one byte, and a fault in
 * it must not select the wrong program, so this is longer.
 */
const argumentFor = (number: number): string => `#${number}`;

/**
 * Runs the programs that its arguments name, in the batch's order, except that the last argument's runs last.
 * It has no loop, because the compiler optimises differently whatever a loop can reach.
 */
function dispatcher(numbers: readonly number[]): string {
  const each = (line: (argument: string, call: string) => string): string =>
    numbers.map((number) => line(`'${argumentFor(number)}'`, `_ = Main_${number}.main()`)).join('\n    ');
  return `${numbers.map((number) => `link Main_${number}\n`).join('')}
capsule Batch {
  separate = () -> { IO.print('${SEPARATOR}'); IO.eprint('${SEPARATOR}') }

  main = () -> {
    [...earlier, last] = System.args()
    ${each((argument, call) => `if (List.includes(earlier, ${argument})) { ${call}; separate() }`)}
    ${each((argument, call) => `if (last == ${argument}) { ${call}; void }`)}
  }
}
`;
}

/**
 * A capsule's name must be unique in the batch, so `Main` and any name that an earlier program has taken get the
 * program's number, as in `Main_7`. A batch of one program is that program, unchanged.
 */
export class Batch {
  private readonly sources: Record<string, string>;
  private readonly owners = new Map<string, number>();
  private readonly isAlone: boolean;
  private entryFile = ENTRY;

  /** `more` holds other files that the programs link. */
  constructor(texts: ReadonlyMap<number, string>, private readonly home: Files, more: Record<string, string> = {}) {
    this.isAlone = texts.size === 1;
    this.sources = { ...more, ...(!this.isAlone && { [ENTRY]: dispatcher([...texts.keys()]) }) };
    const taken = new Set(['Main']);
    for (const [number, text] of texts) {
      const declared = text.match(/(?<=^capsule )\w+/gm) ?? [];
      const clashing = new Set(this.isAlone ? [] : declared.filter((name) => taken.has(name)));
      const numbered = text.replace(/\b[A-Z]\w*/g, (name) => (clashing.has(name) ? `${name}_${number}` : name));
      for (const name of declared) taken.add(name);
      for (const [path, source] of filesOf(numbered, this.isAlone ? 'Main.th' : `Main_${number}.th`)) {
        this.sources[path] = source;
        this.owners.set(path, number);
        if (this.isAlone) this.entryFile = path;
      }
    }
  }

  /** The number of the program that the file belongs to. */
  ownerOf(file: string): number | undefined {
    return this.owners.get(file);
  }

  entryOf(number: number): string {
    return this.isAlone ? 'main' : `Main_${number}.main`;
  }

  argumentsFor(numbers: readonly number[]): string[] {
    return this.isAlone ? [] : numbers.map(argumentFor);
  }

  /** Takes the program's number out of the names of its capsules again. */
  restored(text: string): string {
    return this.isAlone ? text : text.replace(/(?<=[A-Z][a-z]+)_\d+/g, '');
  }

  workspace(): Workspace {
    return new Workspace({ file: this.entryFile, entry: 'main' }, filesInMemory(this.sources), this.home);
  }
}

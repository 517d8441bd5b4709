/** Puts many programs into one, so that the library is checked and compiled once for all of them. */
import { type Files, filesInMemory } from '../host/sources/files.js';
import { Workspace } from '../host/sources/workspace.js';

/** Every capsule of a generated program has one of these names. */
const CAPSULE_NAMES = /\b(?:Base|Extra|Main)\b/g;

/** Stands between the outputs of two programs, on both streams. No one character is safe from a program. */
export const SEPARATOR = '\u{1E}next program\u{1E}';

const ENTRY = 'Batch.th';

/** Longer than one byte, as those strings are compared in a way of their own, and a fault there must not misdirect. */
const argumentFor = (number: number): string => `#${number}`;

/**
 * Runs the programs that its arguments name: in the batch's order, but the last argument's last.
 * It has no loop, as the compiler would take every program for code that runs many times.
 */
function dispatcher(numbers: readonly number[]): string {
  const each = (line: (argument: string, call: string) => string): string =>
    numbers.map((number) => line(`'${argumentFor(number)}'`, `_ = Main${number}.main()`)).join('\n    ');
  return `${numbers.map((number) => `link Main${number}\n`).join('')}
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

/** A program that is alone stays just as it is written. */
export class Batch {
  private readonly sources: Record<string, string> = {};
  private readonly isAlone: boolean;

  /** `more` holds other files that the programs link. */
  constructor(texts: ReadonlyMap<number, string>, private readonly home: Files, more: Record<string, string> = {}) {
    this.isAlone = texts.size === 1;
    Object.assign(this.sources, more, { [ENTRY]: dispatcher([...texts.keys()]) });
    for (const [number, text] of texts) {
      this.sources[this.fileOf(number)] = this.isAlone ? text : text.replace(CAPSULE_NAMES, `$&${number}`);
    }
  }

  fileOf(number: number): string {
    return this.isAlone ? ENTRY : `Main${number}.th`;
  }

  entryOf(number: number): string {
    return this.isAlone ? 'main' : `Main${number}.main`;
  }

  argumentsFor(numbers: readonly number[]): string[] {
    return this.isAlone ? [] : numbers.map(argumentFor);
  }

  /** Takes the program's number out of the names of its capsules again. */
  restored(text: string): string {
    return this.isAlone ? text : text.replace(/(Base|Extra|Main)\d+/g, '$1');
  }

  workspace(): Workspace {
    return new Workspace({ file: ENTRY, entry: 'main' }, filesInMemory(this.sources), this.home);
  }
}

/** Names the functions of a compiled program as its author knows them. */
import type { ProfiledFunction } from '../../interpreter/index.js';
import { readText } from '../sources/files.js';
import type { Workspace } from '../sources/workspace.js';
import type { ProfileSection } from './section.js';

export const HOST = '(input, output and externs)';

/** The runtime's routines are grouped by their file. */
const RUNTIME_FILES: Readonly<Record<string, string>> = {
  heap: '(allocating and freeing)',
  sequence: '(copying, growing and slicing)',
  string: '(text operations)',
  number: '(arithmetic and hashing)',
  limbs: '(BigInt)',
  profile: '(counting copies)',
  system: HOST,
  input: HOST,
  file: HOST,
  host: HOST,
};

/** What the library's internal functions do, as far as their names do not say it. The first match counts. */
const LIBRARY_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^Theta\.Internal\.Loops\./, 'Theta.List.'],
  [/^Theta\.Internal\.Fused\..*/, '(list pipeline)'],
  [/^Theta\.Internal\.Sort\..*/, 'Theta.List.sort'],
  [/^Theta\.Internal\.(Table|HashIndex|Trie|Branches)\..*/, '(dict operations)'],
  [/^(Theta\.Internal\.(Derived|DeepHash|Order)\..*|alike|hash)$/, '(comparing and hashing values)'],
  [/^Theta\.Internal\.(Show|View|NumberText|FixedText|Decimal)\..*/, '(showing values)'],
  [/^Theta\.Internal\.Natural.*/, '(BigInt)'],
  [/^Theta\.Internal\.Json.*/, '(JSON)'],
  [/^Theta\.Internal\.(Arc|\w*Exponential|Power|Trigonometry|Wide)\..*/, '(Math)'],
];

const unplaced = (name: string): ProfiledFunction => ({ name, path: '', line: 0, column: 0 });

/**
 * A procedure's name holds that of its function and, in brackets, those of the closures that it was specialised for:
 * `Theta.List.each<number>[;Main.main/4()]/parts`. Gives them all, without the suffixes that passes add.
 */
function functionsIn(procedure: string): string[] {
  const names = [''];
  let depth = 0;
  for (const character of procedure) {
    depth += Number(character === '<') - Number(character === '>');
    if (depth === 0 && '[(;)]'.includes(character)) names.push('');
    else names[names.length - 1] += character;
  }
  return names.map((name) => name.replace(/\/[a-z]\w*/gi, '')).filter((name) => name !== '');
}

/** Without a package's label, type arguments, a literal's number or an overload's. */
const writtenName = (name: string): string => /^(?:[\w@.+-]+:)?([\w.]*)/.exec(name)![1];

export class FunctionNames {
  private readonly routines = new Map<string, string>();

  constructor(private readonly section: ProfileSection, private readonly workspace: Workspace) {
    for (const [file, group] of Object.entries(RUNTIME_FILES)) {
      const text = readText(workspace.home, `stage1/runtime/${file}.wat`);
      for (const [, routine] of text.matchAll(/^\(func \$(\w+)/gm)) this.routines.set(routine, group);
    }
  }

  /** Takes a function's name in the module. Gives nothing for one whose time belongs to its caller. */
  of(name: string): ProfiledFunction | undefined {
    const { procedures } = this.section;
    if (!Object.hasOwn(procedures, name)) {
      return this.routines.has(name) ? unplaced(this.routines.get(name)!) : undefined;
    }
    // `start` calls the entry, and so holds the code of a short one.
    if (procedures[name] === 'start') return this.entry();
    const [own, ...closures] = functionsIn(procedures[name]);
    const written = this.written(own);
    if (written) return written;
    const library = LIBRARY_NAMES.find(([pattern]) => pattern.test(writtenName(own)));
    const label = library ? writtenName(own).replace(...library) : writtenName(own);
    if (!library && !label.includes('.')) return undefined;
    // The library's loop and the program's function have become one.
    const given = closures.map((closure) => this.written(closure)).find((closure) => closure);
    return given ? { ...given, name: `${given.name} in ${label.replace(/^Theta\./, '')}` } : unplaced(label);
  }

  private entry(): ProfiledFunction | undefined {
    const { file, entry = 'main' } = this.workspace.program;
    const found = Object.entries(this.section.origins).find(([name, origin]) =>
      `.${name}`.endsWith(`.${entry}`) && typeof origin !== 'string' && origin.file === file);
    return found && this.written(found[0]);
  }

  /** Gives nothing for a function of the library. */
  private written(name: string): ProfiledFunction | undefined {
    const { origins } = this.section;
    const isLiteral = name.includes('/');
    const key = isLiteral ? name : name.replace(/<.*/, '');
    if (!Object.hasOwn(origins, key)) return undefined;
    const origin = origins[key];
    if (typeof origin === 'string') return this.written(origin);
    const { line, column, lineText } = this.workspace.place(origin.file, origin.offset, origin.offset);
    const before = [...lineText].slice(0, column - 1).join('');
    const local = isLiteral ? `.${/(\w+)(<.*>)? *= *$/.exec(before)?.[1] ?? '<function>'}` : '';
    return { name: writtenName(name) + local, path: origin.file, line, column };
  }
}

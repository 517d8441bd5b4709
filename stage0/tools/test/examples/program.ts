/** A program that runs any one of several examples, with the way back from its lines to those of their file. */
import type { Diagnostic, Frame } from '../../../host/types.js';
import { folderOf, joinPath } from '../../../interpreter/linking/files.js';
import { ADDED, TEST_VARIABLE } from '../types.js';
import { type Example, type Examples, type Line, VALUE_MARK } from './types.js';

const ESCAPED_MARK = `\\u{${VALUE_MARK.charCodeAt(0).toString(16)}}`;
/** In full, since the file may link another `show`. */
const SHOW = 'Theta.Prelude.show(value)';

/** What becomes of an example's value. It is printed as by `theta eval`, if the example says what it prints. */
const ENDINGS = [
  `shown<Void> = (value<T>) -> Theta.IO.print('${ESCAPED_MARK}' + ${SHOW})`,
  `printed<Void> = (value<T>) -> if (${SHOW} != 'void') Theta.IO.println(value)`,
  `judged<Void> = (value<T>) -> if (${SHOW} == 'false') Theta.Prelude.panic('the example gave false')`,
];

const OUTSIDE = `${ADDED}Examples`;

type OwnedLine = Line & { readonly owner?: Example };

const added = (...texts: string[]): Line[] => texts.map((text) => ({ text }));

/** Examples that can share a program, which is then checked and compiled once for them all. */
export function batchesOf(examples: readonly Example[]): Example[][] {
  const batches = new Map<Example | string, Example[]>();
  for (const example of examples) {
    const isAlone = example.declares || example.preamble.length > 0 || !example.isRun;
    const key = isAlone ? example : (example.home?.capsule ?? '');
    batches.set(key, [...(batches.get(key) ?? []), example]);
  }
  return [...batches.values()];
}

function runnerOf(batch: readonly Example[]): Line[] {
  const arms = batch.map(({ index, home, value, output }) => {
    const ending = value ? 'shown' : output.length > 0 ? 'printed' : 'judged';
    return `@Theta.Prelude.Some('${index}') -> ${ending}(${home?.capsule ?? OUTSIDE}.run${ADDED}${index}())`;
  });
  const main = `main<Void> = () -> match Theta.System.env('${TEST_VARIABLE}') { ${arms.join(', ')}, _ -> void }`;
  return added(`capsule ${ADDED} {`, ...ENDINGS, main, '}');
}

export class ExampleProgram {
  /** The documented file, or an imagined one beside it if the examples stand outside their capsule. */
  readonly file: string;
  readonly text: string;
  private readonly lines: readonly OwnedLine[];

  constructor(private readonly source: Examples, batch: readonly Example[]) {
    const [{ home, preamble, members: firstMembers }] = batch;
    const owned = (owner: Example, lines: readonly Line[]): OwnedLine[] => lines.map((line) => ({ ...line, owner }));
    const members = batch.flatMap((example) => owned(example, [{ text: ';' }, ...example.members]));
    if (home) {
      const before = source.text.slice(0, home.end).split('\n');
      const after = (' '.repeat([...before.at(-1)!].length) + source.text.slice(home.end)).split('\n');
      const from = (first: number, texts: string[]): Line[] => texts.map((text, i) => ({ text, origin: first + i }));
      this.lines = [...from(1, before), ...members, ...from(before.length, after), ...runnerOf(batch)];
    } else {
      const rest = [...added(`capsule ${OUTSIDE} {`), ...members, ...added('}'), ...runnerOf(batch)];
      this.lines = [...owned(batch[0], preamble), ...(firstMembers.length > 0 ? rest : [])];
    }
    this.file = home ? source.file : joinPath(folderOf(source.file), '<example>');
    this.text = this.lines.map(({ text }) => text).join('\n');
  }

  /** The example that a diagnostic lies in. */
  ownerOf({ file, place }: Diagnostic): Example | undefined {
    return file === this.file && place ? this.lines[place.line - 1]?.owner : undefined;
  }

  /** A place on a line that was added becomes the start of `example`. */
  relocate(diagnostic: Diagnostic, example: Example): Diagnostic {
    const { file, place } = diagnostic;
    if (file !== this.file) return diagnostic;
    const origin = place && this.lines[place.line - 1]?.origin;
    const moved = origin
      ? { ...place, line: origin, endLine: origin + place.endLine - place.line }
      : { line: example.line, column: example.column, endLine: example.line, endColumn: example.column };
    const lineText = this.source.text.split('\n')[moved.line - 1];
    return { ...diagnostic, file: this.source.file, place: { ...moved, lineText } };
  }

  /** The calls without those that were added, and the innermost place among them that is in an example. */
  relocateTrace(trace: readonly Frame[]): { trace: Frame[]; innermost?: Frame['location'] } {
    let innermost: Frame['location'];
    const frames = trace.flatMap((frame): Frame[] => {
      const isAdded = frame.name?.includes(ADDED);
      if (frame.location?.file !== this.file) return isAdded ? [] : [frame];
      const { origin, owner } = this.lines[frame.location.line - 1] ?? {};
      if (!origin) return [];
      const location = { ...frame.location, file: this.source.file, line: origin };
      if (owner) innermost ??= location;
      return [{ ...frame, location, name: isAdded ? undefined : frame.name }];
    });
    return { trace: frames, innermost };
  }
}

/** Runs texts through each of the two parsers. */
import { run } from '../../../stage0/host/node/run.js';
import { parseModule, parseStatements, SourceError } from '../../../stage0/syntax/index.js';

export type Start = 'module' | 'script';

/** Decoded source holds no CR, and JSON escapes it. */
const SEPARATOR = '\r';

/** stage1's answers: a line for each error, or else the tree as JSON. `partial` gives the tree in spite of errors. */
export async function stage1Answers(
  texts: readonly string[],
  start: Start,
  wanted: 'tree' | 'errors' | 'partial',
): Promise<string[]> {
  const program = { file: 'test/properties/parsers/answer.th', searchPaths: ['stage1'] };
  const options = { check: false, args: [start, wanted], stdin: texts.join(SEPARATOR) };
  const { status, stdout, stderr, diagnostics } = await run(program, options);
  if (status !== 0) throw new Error(stderr + diagnostics.map(({ message }) => message).join('\n'));
  return stdout.split(SEPARATOR).slice(0, -1);
}

/** null for a text with errors. */
export async function stage1Trees(texts: readonly string[], start: Start): Promise<unknown[]> {
  const answers = await stage1Answers(texts, start, 'tree');
  return answers.map((answer) => (answer.startsWith('error: ') ? null : (JSON.parse(answer) as unknown)));
}

/** stage0 counts UTF-16 units, and stage1 code points. */
function withCodePointOffsets(tree: unknown, text: string): unknown {
  const wide = [...text.matchAll(/[\u{10000}-\u{10FFFF}]/gu)].map(({ index }) => index);
  const converted = (offset: number): number => offset - wide.filter((index) => index < offset).length;
  const copy = (value: unknown, key?: string): unknown => {
    if (typeof value === 'number' && (key === 'start' || key === 'end')) return converted(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => copy(item));
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copy(field, name)]));
  };
  return wide.length === 0 ? tree : copy(tree);
}

/** null for a text with errors. */
export function stage0Tree(text: string, start: Start): unknown {
  try {
    return withCodePointOffsets(start === 'module' ? parseModule(text) : parseStatements(text), text);
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
}

/** Runs texts through each of the two parsers. */
import { run } from '../../../stage0/host/api/run.js';

export { stage0Tree } from '../../../stage0/fuzz/trees.js';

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

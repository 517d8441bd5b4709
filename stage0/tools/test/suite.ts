/** Finds a file's tests, and adds an entry that runs any one of them, so that the file is compiled only once. */
import { lineAndColumn } from '../../syntax/index.js';
import type * as Tree from '../../syntax/tree.js';
import { ADDED, type Suite, type Test, TEST_VARIABLE } from './types.js';

export function isTest(member: Tree.Member): member is Tree.Binding {
  if (member.kind !== 'Binding' || member.value.kind !== 'Lambda') return false;
  return member.name.text.startsWith('test') && member.value.parameters.length === 0;
}

function choice(arms: readonly string[]): string {
  return `() -> match Theta.System.env('${TEST_VARIABLE}') { ${arms.join(', ')}, _ -> void }`;
}

/** Fails a test that gives `false`, `:none` or an `Err`, which would otherwise pass as it did not panic. */
const JUDGE = `judge<Void> = (shown<String>) ->
  if (shown == 'false' || shown == ':none' || Theta.String.startsWith(shown, '@Err { error: '))
    Theta.Prelude.panic('the test gave ' + shown)`;

/**
 * Adds no line inside the file, so error positions hold. Callers go just before a capsule's
 * `}`, where they can see private tests.
 */
export function suiteOf(file: string, text: string, module: Tree.Module): Suite {
  const tests: Test[] = [];
  const arms: string[] = [];
  let extended = '';
  let copied = 0;
  for (const capsule of module.capsules) {
    const callers = capsule.members.filter(isTest).map(({ name }) => {
      const index = tests.length;
      tests.push({ index, name: `${capsule.name.text}.${name.text}`, ...lineAndColumn(text, name.at.start) });
      arms.push(`@Theta.Prelude.Some('${index}') -> judge(${capsule.name.text}.run${ADDED}${index}())`);
      return `; run${ADDED}${index}<String> = () -> Theta.Prelude.show(${name.text}())`;
    });
    extended += text.slice(copied, capsule.at.end - 1) + callers.join('');
    copied = capsule.at.end - 1;
  }
  const runner = `capsule ${ADDED} {\n${JUDGE}\nmain = ${choice(arms)}\n}`;
  return { file, text, tests, extended: `${extended}${text.slice(copied)}\n${runner}\n` };
}

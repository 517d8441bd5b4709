/** Checks and runs a file's examples. An error in one fails only that one. */
import { check } from '../../../host/api/compile.js';
import type { Diagnostic } from '../../../host/types.js';
import type { Launcher } from '../launcher.js';
import type { Verdict } from '../types.js';
import { judge } from './judge.js';
import { batchesOf, ExampleProgram } from './program.js';
import type { Example, Examples } from './types.js';

type Finding = Omit<Verdict, 'suite' | 'test'>;

const CLAIM_HINT = 'A line of the form `code` is `value` is an example. If this is prose, end it with a full stop.';
const BLOCK_HINT = 'A `theta` block is an example. To only show this one, mark it `theta ignore`.';

function refused({ value }: Example, errors: readonly Diagnostic[]): Finding {
  const hint = [errors.at(-1)!.hint, value ? CLAIM_HINT : BLOCK_HINT].filter(Boolean).join('\n');
  const hinted = [...errors.slice(0, -1), { ...errors.at(-1)!, hint }];
  return { failure: { message: errors[0].message, trace: [] }, errors: hinted, output: '' };
}

async function runBatch(
  source: Examples,
  batch: readonly Example[],
  launcher: Launcher,
): Promise<Map<Example, Finding>> {
  if (batch.length === 0) return new Map();
  const program = new ExampleProgram(source, batch);
  const entry = launcher.sourceOf(program.file, program.text);
  const refuse = (example: Example, diagnostics: readonly Diagnostic[]): [Example, Finding] => {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    return [example, refused(example, errors.map((error) => program.relocate(error, example)))];
  };

  const { ok, diagnostics } = await check(entry);
  if (!ok) {
    const errorsOf = (example: Example): Diagnostic[] =>
      diagnostics.filter((each) => each.severity === 'error' && program.ownerOf(each) === example);
    const faulty = batch.filter((example) => errorsOf(example).length > 0);
    if (faulty.length === 0) return new Map(batch.map((example) => refuse(example, diagnostics)));
    const others = await runBatch(source, batch.filter((example) => !faulty.includes(example)), launcher);
    return new Map([...faulty.map((example) => refuse(example, errorsOf(example))), ...others]);
  }
  if (!batch[0].isRun) return new Map([[batch[0], { output: '' }]]);

  // Declarations that are added to a capsule would shift the numbers by which coverage is counted.
  const start = await launcher.prepare(entry, !batch[0].declares);
  if (typeof start !== 'function') return new Map(batch.map((example) => refuse(example, start)));
  const findings: [Example, Finding][] = [];
  for (const example of batch) {
    const attempt = await launcher.attempt(start, example.index);
    const refusals = attempt.result.diagnostics;
    findings.push(refusals.length > 0 ? refuse(example, refusals) : [example, judge(example, program, attempt)]);
  }
  return new Map(findings);
}

/** The verdicts are in the examples' order. */
export async function runExamples(source: Examples, launcher: Launcher): Promise<Verdict[]> {
  const findings = new Map<Example, Finding>();
  for (const batch of batchesOf(source.examples.filter(({ fault }) => !fault))) {
    for (const [example, finding] of await runBatch(source, batch, launcher)) findings.set(example, finding);
  }
  return source.examples.map((test) => {
    return { suite: source, test, ...(findings.get(test) ?? refused(test, [test.fault!])) };
  });
}

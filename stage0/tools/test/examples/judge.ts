/** Compares what an example did with what its comment says. */
import type { Position } from '../../doc/comments.js';
import type { Attempt } from '../launcher.js';
import type { Verdict } from '../types.js';
import type { ExampleProgram } from './program.js';
import { type Example, VALUE_MARK } from './types.js';

type Judgement = Pick<Verdict, 'failure' | 'at' | 'mismatch' | 'output'>;

function linesOf(output: string): string[] {
  return output === '' ? [] : output.replace(/\n$/, '').split('\n').map((line) => line.trimEnd());
}

export function judge(example: Example, program: ExampleProgram, attempt: Attempt): Judgement {
  const { value, panic, last } = example;
  const { result: { failure, status }, stdout } = attempt;
  const split = (text: string): number =>
    (value && text.includes(VALUE_MARK) ? text.lastIndexOf(VALUE_MARK) : Infinity);
  const output = attempt.output.slice(0, split(attempt.output));
  const failed = (message: string, at: Position, mismatch?: Verdict['mismatch']): Judgement =>
    ({ failure: { message, trace: [] }, at, mismatch, output });

  if (failure && !(panic && failure.message.includes(panic.text))) {
    const { trace, innermost } = program.relocateTrace(failure.trace);
    return { failure: { ...failure, trace }, at: innermost ?? last, output };
  }
  if (!failure && status !== 0) return failed(`the example exited with status ${status}`, last);
  if (!failure && panic) return failed('the example ended without this run-time error', panic);
  if (value) {
    const actual = stdout.slice(split(stdout) + 1);
    return actual === value.text ? { output } : failed('the values differ', value, { expected: value.text, actual });
  }
  const printed = linesOf(stdout);
  const wrong = example.output.findIndex(({ text }, index) => text !== printed[index]);
  if (wrong >= printed.length) return failed('the example did not print this line', example.output[wrong]);
  if (wrong >= 0) {
    const expected = example.output[wrong];
    return failed('the lines differ', expected, { expected: expected.text, actual: printed[wrong] });
  }
  const isLonger = example.output.length > 0 && printed.length > example.output.length;
  return isLonger ? failed('the example printed more after this line', example.output.at(-1)!) : { output };
}

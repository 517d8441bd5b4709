/** The interpreter's promised costs, by the items that it copies and the memory that it keeps. Nothing is timed. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { work } from '../../stage0/interpreter/values/work.js';
import { interpret, withMain } from '../harness/interpreter.js';

function workOf(body: string, n: number): number {
  const before = work.done;
  expect(interpret(withMain(`n = ${n}; ${body}; void`)).error).toBeNull();
  return work.done - before;
}

const fold = (start: string, step: string) => `List.reduce(List.range(0, n), ${start}, (s, i) -> ${step})`;
const NUMBERS = 'List.range(0, n)';
const TEXT = "String.repeat('ab', n)";

describe('work grows with the number of updates', () => {
  test.each([
    ['a cell of a grid', fold(`[${NUMBERS}]`, 'List.set(s, 0, List.set(s[0], i, -1))')],
    ['a bucket of a dict', fold('{}', 'Dict.put(s, i % 2, [...Dict.getOr(s, i % 2, []), i])')],
    ['an old item read after an update', fold(NUMBERS, 's => List.set(i, s[i * 7 % n]) => List.set(i * 7 % n, s[i])')],
    ['an old slice taken after an update', fold(NUMBERS, '{ t = List.set(s, i, -1); List.take(s, 3); t }')],
    ['the first list read after every update', `xs = ${NUMBERS}; ${fold('xs', 'List.set(s, i, xs[n - 1 - i] + 0.5)')}`],
    ['a list joined in front', fold('[]', '[i] + s')],
    ['inserting near the front', fold('[0]', 'List.insertAt(s, 1, i)')],
    ['removing near the front', fold('List.range(0, n + 2)', 'List.removeAt(s, 1)')],
    ['a queue', fold(NUMBERS, '[...List.drop(s, 1), i]')],
    ['a stack', fold(NUMBERS, '[...List.dropLast(s, 1), i]')],
    ['every suffix of a list', `xs = ${NUMBERS}; ${fold('0', 'List.length(List.drop(xs, i))')}`],
    ['windows read after updates', `xs = ${NUMBERS}; all = List.windows(xs, 99); ${fold('xs', 'List.set(s, i, -1)')}
      List.map(all, window -> window[0])`],
    ['searching between appends', fold("''", "{ String.indexOfFrom(s, 'x', 8 * i - 8); s + 'abcdefgh' }")],
    ['comparing between appends', fold("''", "if (s < 'b' && s != 'ab') s + 'ab😀d' else s")],
    ['reading between joins in front', fold("''", "{ String.at(s, i); String.startsWith(s, 'b'); 'ab😀d' + s }")],
    ['a queue of text', fold(TEXT, "String.drop(s, 1) + 'c'")],
    ['inserting into a text', fold(TEXT, "String.take(s, i) + 'c' + String.drop(s, i)")],
    ['every suffix of a text', `t = String.toUpper(${TEXT}); ${fold('0', 'String.length(String.drop(t, i))')}`],
    ['two positions in a text', `t = String.replace('x' + ${TEXT}, 'a', '😀'); show(t)
      ${fold('0', 'String.at(t, i) == String.at(t, n + i)')}`],
  ])('%s', (_, body) => {
    // Quadratic work would be thousands for each update.
    expect(workOf(body, 20_000) / 20_000).toBeLessThan(200);
  });

  test('but with their square, if the old list is changed again each time', () => {
    expect(workOf(`xs = ${NUMBERS}; ${fold('xs', 'List.set(xs, i, -1)')}`, 2000) / 2000).toBeGreaterThan(1000);
  });
});

test('a string may be as long as the limit says', () => {
  const body = "t = String.repeat('ab', 250_000_000); { String.length(t), String.takeLast(t, 3) }";
  expect(interpret(withMain(body)).output).toBe("{ 500000000, 'bab' }\n");
});

describe('a small value does not keep a large one alive', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const LIST = 'List.range(i, i + 50_000)';
  const WHOLE = "String.toUpper(`${i},a piece of some length,` + String.repeat('x', 400_000))";

  test.each([
    `List.take(${LIST}, 3)`,
    `List.slice(${LIST}, 500, 1000)`,
    `match ${LIST} { [_, ...rest] -> List.drop(rest, 49_900) }`,
    `List.reduce(List.range(0, 499), ${LIST}, (xs, _) -> List.drop(xs, 100))`,
    `{ xs = List.range(0, 20); List.reduce(${LIST}, xs, List.append); xs }`,
    `List.range(0, 40) => List.set(0, ${LIST}) => List.set(0, 1)`,
    `String.take(${WHOLE}, 30)`,
    `String.slice(${WHOLE}, 100, 6000)`,
    `List.reduce(List.range(0, 399), ${WHOLE}, (text, _) -> String.drop(text, 1000))`,
    `String.split(${WHOLE}, ',')[1]`,
    `String.take(${WHOLE} + 'y', 30)`,
  ])('%s', (small) => {
    const sizes: number[] = [];
    const measure = () => void (collect(), sizes.push(process.memoryUsage().heapUsed));
    const body = `make(0); measure(); kept = List.generate(25, make); measure(); List.length(kept)`;
    const members = `extern measure<Function<Void>>\nmake = i -> ${small}`;
    expect(interpret(withMain(body, members), { host: { Main: { measure } } }).output).toBe('25\n');
    // The large values come to 10 MB.
    expect(sizes[1] - sizes[0]).toBeLessThan(3e6);
  });
});

/** Formulas and inlined functions give what the plain steps would: values, the order of effects, errors and traces. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatError } from '../../stage0/interpreter/index.js';
import { interpret, withMain } from '../harness/interpreter.js';

type Tree = string | [string, ...Tree[]];

const BINARY = 'Bits.and Bits.or Bits.xor Bits.shiftLeft Bits.shiftRight Bits.multiply Math.min Math.max'.split(' ');
const OWN = 'same = (a, b) -> a - b * 2\nswapped = (a, b) -> b - a\ntwice = (a, b) -> a * a + 1';
const NUMBERS = ['a', 'b', 'c', 'p.x', '3', '-0', '0.5', '4294967296', 'loud(7)', 'loud(-2.5)'];
const START = 'a = loud(5); b = loud(-9.25); c = loud(3000000001); s = loud("s"); p = { x: a };';
const LOUD = 'loud = x -> { IO.print(`${x} `); x }';

function trees(leaves: string[], operators: string[], functions: boolean) {
  const of = (depth: number): fc.Arbitrary<Tree> => {
    const leaf = fc.constantFrom(...leaves);
    if (depth === 0) return leaf;
    const part = of(depth - 1);
    const operation = fc.tuple(fc.constantFrom(...operators), part, part);
    const calls = [
      fc.tuple(fc.constantFrom(...BINARY, 'same', 'swapped', 'twice'), part, part),
      fc.tuple(fc.constantFrom('Math.floor', 'Math.sqrt', 'Math.abs'), part),
    ];
    return fc.oneof(leaf, operation, operation, operation, ...(functions ? calls : []));
  };
  return of(6);
}

function written(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  const [name, ...parts] = tree;
  return name.length === 1 ? `(${parts.map(written).join(` ${name} `)})` : `${name}(${parts.map(written).join(', ')})`;
}

/** Each operation is a call of a function that is known only at run time. */
function stepwise(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  const [name, ...parts] = tree;
  return `[${name.length === 1 ? `(l, r) -> l ${name} r` : name}][0](${parts.map(stepwise).join(', ')})`;
}

test.each([
  ['numbers', trees(NUMBERS, ['+', '+', '-', '*', '/', '%'], true)],
  ['numbers and texts', trees([...NUMBERS, 's', 'loud("t")'], [...'+++++++*'], false)],
])('a formula of %s gives what its steps do', (_, formulas) => {
  const outcome = (code: string) => {
    const body = `${START} v = ${code}; { v, v == 0 && 1 / v < 0 }`;
    const { output, error } = interpret(withMain(body, `${LOUD}\n${OWN}`));
    return [output, error?.message];
  };
  fc.assert(fc.property(formulas, (tree) => {
    expect(outcome(written(tree))).toEqual(outcome(stepwise(tree)));
  }), { seed: 3, numRuns: 60 });
});

test('% is the remainder of JavaScript', () => {
  const values = [0, -0, 1, 7, -7, 2.5, 2 ** 31, 2 ** 32, 2 ** 32 + 5, 2 ** 52 - 1, 2 ** 53 + 2, 1e300, Infinity, NaN];
  const given: number[] = [];
  const members = 'extern values<Function<List<Number>>>\nextern give<Function<Number, Void>>';
  const host = { Main: { values: () => values, give: (x: unknown) => void given.push(x as number) } };
  interpret(withMain('List.each(values(), a -> List.each(values(), b -> give(a % b)))', members), { host });
  expect(given).toEqual(values.flatMap((a) => values.map((b) => a % b)));
});

test('a trace shows inlined functions', () => {
  const source = withMain('1 + outer([1])', 'outer = xs -> 2 * inner(xs, 4)\ninner = (xs, i) -> xs[i]');
  expect(formatError(interpret(source).error!)).toBe(
    'error: index 4 is out of range for a list of length 1\n' +
      '  at /app/Main.th:4:20 in Main.inner\n' +
      '  at /app/Main.th:3:21 in Main.outer\n' +
      '  at /app/Main.th:2:22 in Main.main\n',
  );
});

test.each([
  ['an early return', 'f = x -> { if (x > 0) return 1; 2 }', '[f(1), f(0), 3]', '[1, 2, 3]'],
  ['a return inside an operand', 'f = x -> 1 + (if (x > 0) return 5 else 1)', '[f(1), f(0), 3]', '[5, 2, 3]'],
  ['a ?', 'f = x -> @Some(x? + 1)', '[f(:none), 3]', '[:none, 3]'],
  ['an argument that returns', 'f = (x, y) -> x + y', 'f([1][0], if (true) return 9 else 1) + 1', '9'],
  ["the caller's names", 'k = 2\nf = x -> x * k', 'k = [10][0]; x = k + 1; [f(k), f(x), x]', '[20, 22, 11]'],
  ['arguments with locals', 'f = (x, y) -> [y, x]',
    'f(match [1] { [t] -> t + 1 }, match [5] { [u] -> u + 1 })', '[6, 2]'],
  ['a mistake that never runs', 'f = x -> nothing(x)', 'if (false) f(1) else 2', '2'],
  ['names by position and by name', 'struct P { y<Number>, x<Number> }\nf = ({ x, y }) -> x - y',
    'List.map([{ 5, 1 }, @P(5, 1), { x: 9, y: 2 }, { 3, 1 }], v -> f(v))', '[4, -4, 7, 2]'],
])('a small function keeps its meaning with %s', (_, members, body, shown) => {
  expect(interpret(withMain(body, members))).toMatchObject({ error: null, output: `${shown}\n` });
});

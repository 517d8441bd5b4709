/** Each native that stands in for a library function does what the Theta does: output, effects and errors. */
import { expect, test } from 'vitest';
import { IncrementalProgram } from '../../stage0/interpreter/index.js';
import { SHORTCUTS } from '../../stage0/interpreter/natives/index.js';
import { show } from '../../stage0/interpreter/values/show.js';
import { loadOptions } from '../harness/interpreter.js';

const NUMBERS = ['0', '-0', '1', '2', '3', '20', '-1', '1.5', '0 / 0'];
const LISTS = ['[]', '[2]', '[3, 1, 0 / 0, 2, 1]', 'List.generate(20, i -> i * 7 % 5)'];
const LONG_LISTS = [
  'i * 7 % 5 - 2', 'if (i % 3 == 0) -0 else i % 2', 'i % 4 / (i % 3)', '{ i % 3, `${i % 7}` }',
  '{ i % 2 / 3, -i * 1e9 }', "if (i % 9 == 0) '😀' else '\\u{FFFD}'",
].map((item) => `List.generate(70, i -> ${item})`);
const TEXTS = ["''", "'a'", "','", "'a,😀,,é'", "'😀'", "'é'"];
const SPACED = [...TEXTS, "' '", String.raw`'\t a Z\u{B}{@\u{1F}\r\n'`, String.raw`' \u{A0}ß b\u{85} '`, "' é ÿ '"];
const TESTS = ['x -> { IO.print(x); x > 1 }', 'x -> x == x'];
const CHANGES = ['x -> { IO.print(x); -x }'];
const STEPS = ['(a, b) -> { IO.print([a, b]); a - b }', '(a, b) -> 1'];
const CODES = ['65', '0x1F600', '0xD800', '0x110000', '-1', '1.5'];
const DOUBLES = [...NUMBERS, '0.1', '1e21', '1e-7', '5e-324', '1.7976931348623157e308', '2.5', '1.005', '-1 / 0'];
const NUMERALS = [
  '', '1', '-0', '+.5', '1.', '.', '1e999', '1e', ' 1', '0x10', '1_0', 'NaN', '2.2250738585072e-308', '-', '-.',
  '1.2.3', '-.5', '007', '0.3', '999999999999999', '.99999999999999', '9007199254740993',
];
const JSON_TEXTS = [
  '', ' ', '1', ' -0 ', '01', '1.', '-', '1e5', '1e', '1e999', 'tru', 'true', 'nullx', '[', '[]', '[1,]', '[1 2]', '{}',
  '[false, [null, "a"], -2.5E-1]', '{"b": 1, "2": 2, "b": 3, "__proto__": {}}', '{"a"}', '{"a": 1,}', '{1: 2}', '"a',
  '"\\', '"\\n\\u00e9\\/😀"', '"\\ud83d\\ude00\\ud83d"', '"\\x"', '"\\u12"', '"\t"', '\uFEFF1', '1 1',
  ...[99, 1000, 1001].map((depth) => '['.repeat(depth) + ']'.repeat(depth)),
];
const JSON_VALUES = [...DOUBLES, ...TEXTS, ':null', '[]', '{}', String.raw`{ b: [1, true, ''], '2': '"\\\n\u{1F}' }`];
const BIG_INTS = [
  'BigInt.ZERO', 'BigInt.of(-7)', 'BigInt.of(1e300)', 'BigInt.of(2) ** 64 - 1', 'BigInt.of(-3) ** 9001',
];

/** Functions, and the choices for each of their arguments. */
const CALLS: [string, ...string[][]][] = [
  ['List.isEmpty List.first List.last List.reverse List.sum List.sort', LISTS],
  ['List.min List.max List.frequencies', [...LISTS, ...LONG_LISTS, '[-0, 0, 0 / 0, 0 / 0]']],
  ['List.sortBy List.groupBy List.minBy List.maxBy', LONG_LISTS, ['x -> x', 'x -> 1', 'x -> show(x)']],
  ['List.get List.take List.drop List.indexOf List.includes', LISTS, NUMBERS],
  ['List.set List.slice List.swap', LISTS, NUMBERS, NUMBERS],
  ['List.range List.repeat', NUMBERS, NUMBERS],
  ['List.generate', NUMBERS, CHANGES],
  ['List.map List.each List.sortBy List.groupBy List.minBy List.maxBy', LISTS, CHANGES],
  ['List.update', LISTS, NUMBERS, CHANGES],
  ['List.filterMap', LISTS, ['x -> { IO.print(x); if (x > 1) @Some(-x) else :none }']],
  ['List.mapIndexed List.sortWith', LISTS, STEPS],
  ['List.reduce List.scan', LISTS, ['1'], STEPS],
  ['List.reduceIndexed', LISTS, ['1'], ['(a, b, i) -> { IO.print([a, b, i]); a - b }']],
  ['List.zipWith', LISTS, LISTS, STEPS],
  ['List.filter List.count List.find List.findIndex List.any List.all', LISTS, TESTS],
  ['List.flatMap', LISTS, ['x -> List.repeat(x, x)']],
  ['List.flatten', ['[]', `[${LISTS.join(', ')}]`]],
  ['List.zip', LISTS, LISTS],
  ['String.isEmpty String.chars String.codePoints', TEXTS],
  ['String.at String.codeAt String.take String.drop', TEXTS, NUMBERS],
  ['String.words String.trim String.toUpper String.toLower', SPACED],
  ['String.lines', [...SPACED, String.raw`'\n'`, String.raw`'a\r\n\r\r\n\n😀\r'`, String.raw`'a\n\nb\n\n'`]],
  ['String.repeat', TEXTS, [...NUMBERS, '0.5', '2000', '1e12', '1 / 0']],
  ['String.padStart String.padEnd', ["''", "'a😀'"], [...NUMBERS, '4.5', '1 / 0'], TEXTS],
  ['String.slice', TEXTS, NUMBERS, NUMBERS],
  ['String.contains String.startsWith String.endsWith String.split', TEXTS, TEXTS],
  ['String.join', ['[]', "['a']", `[${TEXTS.join(', ')}]`, "List.repeat('ab', 20)"], TEXTS],
  ['String.fromCodePoint', CODES],
  ['String.fromCodePoints', CODES.map((code) => `[66, ${code}]`)],
  ['Json.parse', JSON_TEXTS.map((text) => JSON.stringify(text))],
  ['Json.encode', JSON_VALUES],
  ['Number.parse', NUMERALS.map((text) => `'${text}'`)],
  ['BigInt.toNumber BigInt.sqrt show', BIG_INTS],
  ['BigInt.div BigInt.mod BigInt.gcd', [...BIG_INTS, 'BigInt.of(7) ** 12000'], BIG_INTS],
  ['BigInt.toRadix', BIG_INTS, ['2', '36', '37']],
  ['Number.toFixed', DOUBLES, ['0', '2', '100', '101']],
];

function observer(natives: boolean) {
  let output = '';
  let text = '';
  let count = 0;
  const load = loadOptions();
  const read = (path: string) => (path.startsWith('/call') ? new TextEncoder().encode(text) : load.files.read(path));
  const io = { write: (_: number, written: string) => void (output += written) };
  const files = { read, list: () => [] };
  const program = new IncrementalProgram({ ...load, files, natives }, { io }, new Int32Array(1));
  return (code: string) => {
    let shown: string | undefined;
    output = '';
    text = `capsule Call${++count} { value = ${code} }`;
    const { error } = program.add(`/call${count}.th`, (valueOf) => void (shown = show(valueOf('value'))));
    return { code, shown, output, kind: error?.kind ?? 'panic', message: error?.message };
  };
}

const [native, written] = [observer(true), observer(false)];
const cases = CALLS.flatMap(([names, ...choices]) => names.split(' ').map((name) => ({ name, choices })));

test.each(cases)('$name', ({ name, choices }) => {
  const combine = (lists: string[][], options: string[]) =>
    lists.flatMap((list) => options.map((one) => [...list, one]));
  for (const values of choices.reduce(combine, [[]])) {
    const code = `${name}(${values.join(', ')})`;
    expect(native(code)).toEqual({ ...written(code), kind: 'panic' });
  }
});

test('every native of List, String and Json is compared', () => {
  const replaced = ['List', 'String', 'Json'].flatMap((capsule) =>
    Object.keys(SHORTCUTS[`Theta.${capsule}`]).map((name) => `${capsule}.${name}`));
  expect(cases.map(({ name }) => name)).toEqual(expect.arrayContaining(replaced));
});

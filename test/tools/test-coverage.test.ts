/** `theta test --coverage`. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../harness/cli.js';

const CART = `capsule Cart {
  rate = 0.5
  price<Number> = (item<Symbol>) -> match item {
    :tea -> 2
    :cake -> 3
    _ -> 0
  }
  total<Number> = (items<List<Symbol>>) -> {
    if (items == []) return 0
    sum = items
      => List.map(price)
      => List.sum()
    // A comment has no count.
    if (sum > 100) {
      cut = (n<Number>) -> n * rate
      cut(sum)
    } else sum
  }
  count<Number> = (n<Number>) -> if (n == 0) 0 else count(n - 1)
  name = (n<Number>) -> 'number'
  name = (text<String>) -> text
}
`;

const FILES = {
  'Cart.th': CART,
  'Main.th': 'capsule Main {\n  main = () -> 1\n}\n',
  'test/CartTest.th': `link Cart
capsule CartTest {
  basket = [:tea, :tea, :cake]
  testTotal = () -> Cart.total(basket) == 7
  testEmpty = () -> Cart.total([]) + Cart.total([]) == 0
  testLoop = () -> Cart.count(1_100_000) == 0
  testFails = () -> Cart.name('a') == 'b'
}
`,
};

function records(folder: string, file = 'coverage/lcov.info'): Record<string, string[]> {
  const texts = readFileSync(join(folder, file), 'utf8').split('end_of_record\n').slice(0, -1);
  return Object.fromEntries(texts.map((text) => [/^SF:(.*)/m.exec(text)![1], text.trimEnd().split('\n').slice(2)]));
}

test('it counts lines, functions and branches over all tests, and lists files that never ran', async () => {
  const { folder, theta } = project(FILES);
  const { status, stdout } = await theta('test', '--coverage');
  expect(status).toBe(1);
  expect(stdout.slice(stdout.indexOf('3 passed'))).toBe(`3 passed, 1 failed

file             lines   functions   branches   lines not run
Cart.th     12/17  70%    4/6  66%   7/9  77%   2, 6, 15-16, 20
Main.th       0/1   0%    0/1   0%          -   2
all files   12/18  66%    4/7  57%   7/9  77%
`);
  expect(records(folder)['Cart.th'].join(' ')).toBe([
    'FN:3,Cart.price FN:8,Cart.total FN:15,Cart.total.cut FN:19,Cart.count FN:20,Cart.name FN:21,Cart.name#2',
    'FNDA:3,Cart.price FNDA:3,Cart.total FNDA:0,Cart.total.cut FNDA:1100001,Cart.count FNDA:0,Cart.name',
    'FNDA:1,Cart.name#2 FNF:6 FNH:4',
    'BRDA:3,0,0,2 BRDA:3,0,1,1 BRDA:3,0,2,0 BRDA:9,1,0,2 BRDA:9,1,1,1 BRDA:14,2,0,0 BRDA:14,2,1,1',
    'BRDA:19,3,0,1 BRDA:19,3,1,1100000 BRF:9 BRH:7',
    'DA:2,0 DA:3,3 DA:4,2 DA:5,1 DA:6,0 DA:8,3 DA:9,3 DA:10,1 DA:11,1 DA:12,1 DA:14,1 DA:15,0 DA:16,0 DA:17,1',
    'DA:19,1100001 DA:20,0 DA:21,1 LF:17 LH:12',
  ].join(' '));
});

test('code beside its tests is counted, and a test that never ends loses only its own counts', async () => {
  const { folder, theta } = project({
    'A.th': `capsule First {
  testOne = () -> A.twice(1) == 2
}
capsule A {
  twice = (n<Number>) -> n * 2
  spin<Number> = () -> spin()
  testSpin = () -> spin()
  testTwo = () -> twice(2) == 4
}
`,
    'B.th': 'link A\ncapsule B {\n  testThree = () -> A.twice(3) == 6\n}\n',
  });
  const { stdout } = await theta('test', '--timeout', '2', '--coverage-file', 'out/my.info');
  expect(stdout).toContain('3 passed, 1 failed');
  const found = records(folder, 'out/my.info');
  expect(Object.keys(found)).toEqual(['A.th']);
  expect(found['A.th'].filter((line) => line.startsWith('DA:'))).toEqual(['DA:5,3', 'DA:6,0']);
});

test.each([
  [['--coverage', '--engine', 'wasm'], 2, 'works only in the interpreter'],
  [['--coverage-file', 'Cart.th'], 2, 'would replace a source file'],
  [['--coverage', '--filter', 'nothing'], 1, "no test's name holds"],
])('%j writes nothing', async (options, status, message) => {
  const { folder, theta } = project(FILES);
  expect(await theta('test', ...options)).toMatchObject({ status, stderr: expect.stringContaining(message) as string });
  expect([existsSync(join(folder, 'coverage')), readFileSync(join(folder, 'Cart.th'), 'utf8')]).toEqual([false, CART]);
});

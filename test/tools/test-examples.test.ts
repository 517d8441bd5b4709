import { expect, test } from 'vitest';
import { project } from '../harness/cli.js';
import { report as reportOn } from './test-report.js';

const MANIFEST = { 'package.json': '{ "theta": {} }' };

/** `~` stands for a backtick. */
const source = (text: string): string => text.replaceAll('~', '`');

async function report(...given: Parameters<typeof reportOn>) {
  const result = await reportOn(...given);
  return { ...result, headlines: result.text.replace(/^ .*\n/gm, '') };
}

const HALVES = source(`link Other
/// ~~~theta
/// link Halves
/// capsule Main { main = () -> Halves.half(8) } // expect: 4
/// ~~~
capsule Halves {
  /// ~half(Other.six)~ is ~3~
  /// ~half(4)~ is ~3~
  /// ~hlaf(4)~ is ~2~
  /// ~half(4~ is ~2~
  /// ~IO.print('noise'); '😀'~ is ~'😀'~
  half = (n<Number>) -> checked(n) / 2

  /// - In a list:
  ///   ~~~theta
  ///   IO.println('// expect: no') // expect: // expect: no
  ///   checked(2)
  ///   // expect: 3
  ///   ~~~
  /// ~~~theta
  /// x = checked(-1)
  /// x
  /// ~~~
  /// ~~~theta
  /// checked(-1) // expect panic: negative
  /// ~~~
  /// ~~~theta
  /// checked(1) == 2
  /// ~~~
  priv checked = (n<Number>) -> { assert(n >= 0, 'it is negative'); n }
  three = half(Other.six)
}
`);

test.each(['interp', 'wasm'] as const)('each example passes or fails alone, at its own line: %s', async (engine) => {
  const files = { ...MANIFEST, 'Halves.th': HALVES.replaceAll('\n', '\r\n'), 'Other.th': 'capsule Other { six = 6 }' };
  const { text, headlines } = await report(files, { engine, debug: true, level: 0 });
  expect(headlines).toBe(source(`ok   Halves (line 2)
ok   Halves.half (line 7)
FAIL Halves.half (line 8)
Halves.th:8:8: error: the values differ
FAIL Halves.half (line 9)
Halves.th:9:8: error: ~hlaf~ is not defined
FAIL Halves.half (line 10)
Halves.th:10:12: error: this bracket is never closed
ok   Halves.half (line 11)
FAIL Halves.checked (line 15)
Halves.th:18:9: error: the lines differ
FAIL Halves.checked (line 20)
Halves.th:21:11: error: it is negative
ok   Halves.checked (line 24)
FAIL Halves.checked (line 27)
Halves.th:28:7: error: the example gave false
`));
  expect(text).toContain(source('8 |   /// ~half(4)~ is ~3~\n    |        ^\n  expected: 3\n    actual: 2\n'));
  expect(text).toContain('at Halves.th:30:35 in Halves.checked');
  expect(text).not.toContain('ThetaTestRunner');
});

test('a block may declare, be only checked, and say too much or too little', async () => {
  const { headlines } = await report({ ...MANIFEST, 'A.th': source(`capsule A {
  trait Sized<T> {
    /// ~~~theta
    /// struct Box { n<Number> }
    /// impl Sized<Box> { size = box -> box.n }
    /// size(@Box(2)) // expect: 2
    /// ~~~
    /// ~~~theta check
    /// struct Box {}
    /// panic('not run')
    /// ~~~
    size<Function<T, Number>>
  }
  /// ~~~theta check
  /// 1 + true
  /// ~~~
  /// ~~~theta chek
  /// ~~~
  /// ~~~theta
  /// void // expect: 1
  /// ~~~
  /// ~~~theta
  /// IO.println('1\\n2') // expect: 1
  /// ~~~
  /// ~~~theta
  /// 1 // expect panic: no
  /// ~~~
  /// ~~~theta
  /// link A
  /// A.secret
  /// ~~~
  priv secret = 1
  open = secret
}`) });
  expect(headlines.split('\n').filter((line) => /^(ok|A)/.test(line))).toEqual([
    'ok   A.Sized.size (line 3)',
    'ok   A.Sized.size (line 8)',
    expect.stringMatching(/^A.th:15:/),
    expect.stringMatching(/^A.th:17:7: .* but not `chek`/),
    'A.th:20:12: error: the example did not print this line',
    'A.th:23:26: error: the example printed more after this line',
    'A.th:26:9: error: the example ended without this run-time error',
    expect.stringMatching(/^A.th:30:.* private/),
  ]);
});

test('prose that looks like code is not run', async () => {
  const files = { ...MANIFEST, 'A.th': source(`capsule A {
  /// ~size~ is ~0~.
  /// If ~size~ is ~0~
  /// - ~mode~ is ~:fast~
  ///
  ///     ~indented~ is ~code~
  /// ~~~
  /// ~fenced~ is ~text~
  /// ~~~
  /// ~~~theta ignore
  /// f(...)
  /// ~~~
  // ~plain~ is ~comment~
  text = '/// ~quoted~ is ~text~'
  testText = () -> text != ''
}`) };
  expect(await report(files)).toMatchObject({ text: 'ok   A.testText\n' });
});

test('outside a project, examples run only when asked for', async () => {
  const files = { 'A.th': source('capsule A {\n  /// ~one~ is ~2~\n  one = 1\n  testOne = () -> one == 1\n}') };
  const { theta } = project(files);
  expect(await theta('test')).toEqual({ status: 0, stdout: 'ok   A.testOne\n\n1 passed\n', stderr: '' });
  expect(await theta('test', '--examples')).toMatchObject({ status: 1, stdout: expect.stringContaining('A.th:2:8') });
});

test('a file with errors is reported once, and examples are filtered and counted for coverage', async () => {
  const text = source('capsule A {\n  /// ~f(1)~ is ~1~\n  f = (n<Number>) -> n\n  /// ~g()~ is ~2~\n  g = () -> 2\n}');
  const broken = await report({ ...MANIFEST, 'A.th': text.replace('-> n', '-> m') });
  expect(broken).toMatchObject({ rejected: 1, failed: 0, headlines: 'A.th:3:22: error: `m` is not defined\n' });
  const { coverage, ...tally } = await report({ ...MANIFEST, 'A.th': text }, { filter: 'a.g', coverage: true });
  expect(tally).toMatchObject({ passed: 1, filteredOut: 1 });
  expect(coverage).toMatchObject([{ path: 'A.th', lines: [{ line: 3, count: 0 }, { line: 5, count: 1 }] }]);
});

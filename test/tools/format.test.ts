import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseModule, SourceError } from '../../stage0/syntax/index.js';
import { formatFile } from '../../stage0/tools/format/file.js';
import { formatSource } from '../../stage0/tools/format/index.js';
import { sameTree } from '../../stage0/tools/format/same-tree.js';
import { sourcesAt } from '../../stage0/tools/sources.js';
import { outcomeOf, project } from '../harness/cli.js';

const UNTIDY = 'capsule A{x=1}';
const TIDY = 'capsule A {\n  x = 1\n}\n';

/** `§` stands for a name so long that two do not fit on a line. */
function member(text: string): string {
  const long = 'n'.repeat(60);
  const formatted = formatSource(`capsule A {\n${text.replaceAll('§', long)}\n}`);
  expect(formatSource(formatted)).toBe(formatted);
  return formatted.slice('capsule A {\n'.length, -'\n}\n'.length).replace(/^ {2}/gm, '').replaceAll(long, '§');
}

describe('style', () => {
  test.each([
    ['f<Number> = a<Number>, b<Number> -> a+b', 'f<Number> = (a<Number>, b<Number>) -> a + b'],
    ['f<Function<Number>> -> { 1 }', 'f<Function<Number>> = () -> { 1 }'],
    ['f = (x) -> (y<Enum>) -> -> 1', 'f = x -> (y<Symbol>) -> () -> 1'],
    ['x = match y { 1 >> 2, _ => 3 }', 'x = match y { 1 -> 2, _ -> 3 }'],
    ['x = if a<b {1} else if (c) -1 else [2]', 'x = if (a < b) { 1 } else if (c) -1 else [2]'],
    [`x = ["a\\"", "it's", 0xF_F]`, `x = ['a"', "it's", 0xF_F]`],
    ['x = [@E,@E{},@E(),(y)]', 'x = [@E, @E {}, @E(), (y)]'],
    ['f = () -> {a=@E;{b,c}=d;e=@E;[f]=g}', 'f = () -> {\n  a = @E;\n  { b, c } = d\n  e = @E\n  [f] = g\n}'],
    ['x = match y {\n@E->@E,{a,b}->@E,_->1}', 'x = match y {\n  @E -> @E,\n  { a, b } -> @E\n  _ -> 1\n}'],
    ['f = ({x,y}<P>,[a]<L> as b,(1|n)<N>) -> 1', 'f = ({ x, y }<P>, [a] as b<L>, (1 | n)<N>) -> 1'],
    [`f = ("a"+b,c+"it's",''+_+'\\n') -> 1`, `f = ('a' + b, c + "it's", '' + _ + '\\n') -> 1`],
    ['trait A<T,O>where B<T>,C<O>{f<Function<T,O>>,}', 'trait A<T, O> where B<T>, C<O> { f<Function<T, O>> }'],
    ['impl  A<List<T>>\nwhere A<T>{f=x->1,g=h}', 'impl A<List<T>> where A<T> {\n  f = x -> 1\n  g = h\n}'],
    ['f = a<T> where A<T>->a', 'f = (a<T>) where A<T> -> a'],
    ['priv  opaque  struct S {a<Number>}', 'priv opaque struct S { a<Number> }'],
    ['operator  *<V>=(k<Number>,v<V>)->v', 'operator *<V> = (k<Number>, v<V>) -> v'],
    ['x = if (a  is  @Some(n)&&b is A|B.C as d) 1', 'x = if (a is @Some(n) && b is A | B.C as d) 1'],
    ['x = [a is _<Number>, a is (n), a is n<A>]', 'x = [a is Number, a is (n), a is n<A>]'],
    ['enum E {:a :b}', 'enum E { :a, :b }'],
    ['struct S {\na<Number> b<Number>=1}', 'struct S {\n  a<Number>\n  b<Number> = 1\n}'],
    ['f = () -> {a;-b;(c);\n\n\n[d]=e;(g)=h}', 'f = () -> {\n  a\n  -b\n  (c)\n\n  [d] = e\n  (g) = h\n}'],
    ['f = (((a|b) as c)|d) -> 1', 'f = ((a | b as c) | d) -> 1'],
    ['x = a=>f=>g()=>-1=>@P(2)', 'x = a => f => g() => - 1 => @P(2)'],
    ['x = a\n=> f() => g()', 'x = a\n  => f()\n  => g()'],
    ['f = a -> § => g(§)', 'f = a ->\n  §\n    => g(§)'],
    ['x = § && § || c', 'x =\n  §\n    && §\n    || c'],
    ['f = (§, §) -> 1', 'f = (\n  §,\n  §,\n) -> 1'],
    ['§ = f(§)', '§ =\n  f(§)'],
    ['x = f(§, §)', 'x = f(\n  §,\n  §,\n)'],
    ['x = f(a, b -> {c;d})', 'x = f(a, b -> {\n  c\n  d\n})'],
    ['x = f(§, b -> g(§))', 'x = f(§, b ->\n  g(§))'],
    ['f = § -> match g(§) {\n_ -> 1}', 'f = § ->\n  match g(§) {\n    _ -> 1\n  }'],
    ['x = if (a) § else if (b) § else c', 'x =\n  if (a) §\n  else if (b) §\n  else c'],
    ['x = if (a) {b;c} else {d}', 'x = if (a) {\n  b\n  c\n} else {\n  d\n}'],
    ['x = [\na] => f()', 'x = [\n  a,\n] => f()'],
    ['x = f(§, §, b -> b)', 'x = f(\n  §,\n  §,\n  b -> b,\n)'],
    ['x = @P {a: §, b: §}', 'x = @P {\n  a: §,\n  b: §,\n}'],
    ['x = [\n1,0,\n0,1]', 'x = [\n  1, 0,\n  0, 1,\n]'],
    ['x = `${ f( §,§ ) } $ a`', 'x =\n  `${f(§, §)} $ a`'],
    ['x = f(a, // one\n// two\nb /- three -/)', 'x = f(\n  a, // one\n  // two\n  b /- three -/,\n)'],
    ['x = [ // none\n]\n\n// last', 'x = [ // none\n]\n\n// last'],
    ['x = a // one\n// two\n=> f', 'x = a // one\n  // two\n  => f'],
  ])('%s', (given, expected) => {
    expect(member(given)).toBe(expected);
  });

  test.each([
    ['link A.{B from"b",C}from "a"', "link A.{ B from 'b', C } from 'a'"],
    ["link A.{\nB // b\n} from 'a' // a", "link A.{\n  B, // b\n} from 'a' // a"],
    ['link A.{B,C.D as E}', 'link A.{ B, C.D as E }'],
    ['link A.B.{C{d,e},F{*}}\nlink A.{G}', 'link A.B.{ C { d, e }, F { * } }\nlink A.{ G }'],
    ['link A.{\nB // b\nC { d }}', 'link A.{\n  B, // b\n  C { d },\n}'],
  ])('a group of links stays one: %s', (given, tidy) => {
    expect(formatSource(`${given}\n${UNTIDY}`)).toBe(`${tidy}\n\n${TIDY}`);
  });

  test('an import becomes a link, and takes its comments along', () => {
    const given = '#!/bin/theta\n/// A.\ncapsule A {\n// one\nimport B {c} // two\nx = 1 }';
    expect(formatSource(given)).toBe(`#!/bin/theta\n// one\n// two\nlink B { c }\n\n/// A.\n${TIDY}`);
  });

  test('bases stand on the line of their capsule', () => {
    expect(formatSource('capsule A\nextends  B.C ,\nD{}')).toBe('capsule A extends B.C, D {}\n');
  });

  test('the lines of a template stay as they are', () => {
    expect(formatSource('capsule A {x=`a  \n b`}')).toBe('capsule A {\n  x = `a  \n b`\n}\n');
  });
});

test('every case that parses can be formatted', () => {
  for (const file of sourcesAt(['test/cases'])) {
    const result = formatFile({ file, bytes: readFileSync(file) });
    if ('error' in result) expect(result.error.message, file).not.toMatch(/cannot be formatted/);
  }
});

test('the safeguard tells trees apart', () => {
  const same = (a: string, b: string) => sameTree(parseModule(`capsule A {${a}}`), parseModule(`capsule A {${b}}`));
  expect(same('x = if a b', 'x = if (a) b')).toBe(true);
  expect(same('x = -> { a; -b }', 'x = -> { a - b }')).toBe(false);
  expect(same('x = [1]', 'x = [1, 1]')).toBe(false);
  expect(same('x = 1', 'priv x = 1')).toBe(false);
  expect(() => formatSource('capsule A { x = }')).toThrow(SourceError);
});

test('length is no trouble', () => {
  for (const piece of [' + 1', ' ** 1', ' => f()', '.a', ' else if (a) 1']) {
    const text = `capsule A { x = ${piece.includes('else') ? 'if (a) 1' : 'a'}${piece.repeat(5000)} }`;
    expect(formatSource(text).replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  }
});

describe('theta fmt', () => {
  test('keeps the encoding, its mark and the line ends', () => {
    const forms = [
      (text: string) => Buffer.from(`\uFEFF${text}`),
      (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
      (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
    ];
    for (const form of forms) {
      const result = formatFile({ file: 'A.th', bytes: form(`// é😀\n${UNTIDY}`) });
      expect(result).toEqual({ bytes: new Uint8Array(form(`// é😀\n${TIDY}`)) });
    }
  });

  test('checks, rewrites, and leaves alone what it cannot parse', async () => {
    const { folder, theta } = project({ 'a/A.th': UNTIDY, 'Bad.th': 'capsule A { x = }', 'C.th': TIDY });
    const text = (path: string) => readFileSync(join(folder, path), 'utf8');
    chmodSync(join(folder, 'a/A.th'), 0o750);
    expect(await theta('fmt', '--check', 'a', 'C.th')).toEqual({ status: 1, stdout: 'a/A.th\n', stderr: '' });
    expect(text('a/A.th')).toBe(UNTIDY);
    const stderr = expect.stringMatching(/^Bad.th:1:17: error: expected an expression/);
    expect(await theta('fmt')).toEqual({ status: 1, stdout: 'a/A.th\n', stderr });
    expect([text('a/A.th'), text('Bad.th')]).toEqual([TIDY, 'capsule A { x = }']);
    expect(statSync(join(folder, 'a/A.th')).mode & 0o777).toBe(0o750);
  });

  // Trying two layouts for each function would take 2 ** 450 steps.
  test('formats standard input, with functions nested as deep as the language allows', async () => {
    const text = `capsule A { x = ${'f(a, b -> {c; '.repeat(450)}1${'})'.repeat(450)} }`;
    const child = project().start(['fmt', '-']);
    child.stdin.end(text);
    const { status, stdout } = await outcomeOf(child);
    expect(status).toBe(0);
    expect(stdout.replace(/[\s,;]/g, '')).toBe(text.replace(/[\s,;]/g, ''));
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { renderDiagnostics } from '../../stage0/host/index.js';
import type { Action } from '../../stage0/tools/repl/jobs.js';
import { Repl } from '../../stage0/tools/repl/repl.js';
import { highlight } from '../../stage0/tools/repl/tokens.js';
import { outcomeOf, project, THETA } from '../harness/cli.js';

function session(files: Record<string, string> = {}) {
  const { folder } = project(files);
  let said = '';
  const repl = new Repl({
    folder,
    searchPaths: [],
    onTerminal: false,
    highlights: false,
    files: true,
    host: { Main: { one: () => 1 }, Clock: { now: () => 5 } },
    onOutput: (_, bytes) => void (said += Buffer.from(bytes).toString()),
    onDiagnostics: (diagnostics) => void (said += renderDiagnostics(diagnostics)),
  });
  onTestFinished(() => repl.close());
  const say = async (text: string, action: Action = 'evaluate') => {
    said = '';
    await repl.act(action, text);
    return said.trimEnd();
  };
  return { repl, folder, say, heard: () => said };
}

test('shows values with their types, and runs each effect once', async () => {
  const { say } = session();
  expect(await say("x = Dict.size({ a: IO.print('once') })")).toBe('once\nx<Number> = 1');
  expect(await say("{ a, [_, ...b] } = { 'a', [x, x] }")).toBe("a<String> = 'a'\nb<List<Number>> = [1]");
  expect(await say('same = (v<T>) -> v')).toBe('same<Function<T, T>> = <function>');
  expect(await say('{ same(a), same(x) }')).toBe("it<Tuple<String, Number>> = { 'a', 1 }");
  expect(await say('void; it[1]')).toBe('it<Number> = 1');
  expect(await say('main = (n<Number>) -> n; main(2)')).toMatch(/it<Number> = 2$/);
});

test('a generic function keeps its type variables, under any name or none', async () => {
  const { say } = session();
  expect(await say('List.reverse')).toBe('it<Function<List<T>, List<T>>> = <function>');
  expect(await say('List.reverse', 'type')).toBe('Function<List<T>, List<T>>');
  expect(await say('size = List.length')).toBe('size<Function<List<T>, Number>> = <function>');
  expect(await say('size = size')).toBe('size<Function<List<T>, Number>> = <function>');
  expect(await say('(x<T>) -> [x]')).toBe('it<Function<T, List<T>>> = <function>');
  expect(await say('(x<T>) -> it(it(x))')).toBe('it<Function<T, List<List<T>>>> = <function>');
  expect(await say("{ size(it('a')), size([1, 2]) }")).toBe('it<Tuple<Number, Number>> = { 1, 2 }');
});

test('warns once of a mistake in a function, and never of what is normal in a session', async () => {
  const { say } = session({ 'Geo/Flat.th': 'capsule Geo.Flat { one = 1; two = 2 }' });
  expect(await say('link Geo.{ Flat { one, two } }; link Geo.Flat; capsule Own { a = 1 }')).toBe('');
  expect(await say('x = 1; x + 1; x + 2')).toBe('x<Number> = 1\nit<Number> = 2\nit<Number> = 3');
  expect(await say('f = (x<Number>) -> { spare = one; x }')).toMatch(/warning: `spare` is never used/);
  expect(await say('(x<Number>) -> f(x)')).toBe('it<Function<Number, Number>> = <function>');
});

test('redefining leaves old values and functions as they were', async () => {
  const { say } = session();
  await say('struct P { a<Number> }; x = 1; old = @P(2); get = (p<P>) -> p.a + x');
  await say("x = `${x}!`; struct P { b<String> }");
  expect(await say('{ get(old), old.a, x }')).toMatch(/= { 3, 2, '1!' }$/);
  expect(await say("get(@P('b'))")).toMatch(/^<input 4>:1:5: error: expected `Input1.P`, but found `Input2.P`/);
  expect(await say('old.b')).toMatch(/error: .*`b`/);
  await say('enum E { :a }; e = E.a');
  await say('enum E { :b }');
  expect(await say('match e { E.b -> 1 }')).toMatch(/error/);
  await say('capsule A.B { struct S { n<Number> }; f = () -> 1 }; s = @A.B.S(A.B.f())');
  await say("capsule A.B { f = () -> 'A.B' }");
  expect(await say('link A.B as C { f }; `${s.n} ${A.B.f()} ${C.f()} ${f()} A.B`')).toMatch(/'1 A.B A.B A.B A.B'$/);
});

test('an error keeps what came before it', async () => {
  const { say } = session();
  await say('f = () ->\n  [1][2] + 1');
  expect(await say('x = 1; x = f() + 1')).toBe(`x<Number> = 1
error: index 2 is out of range for a list of length 1
  at <input 1>:2:3 in f
  at <input 2>:1:12`);
  expect(await say("x = 'a' * 2")).toMatch(/^<input 3>:1:\d+: error/);
  expect(await say('x')).toBe('it<Number> = 1');
});

test('an interrupt keeps the session, and giving up on it starts a new one', async () => {
  const { repl, say, heard } = session();
  await say('x = 1; spin<Number> = (n<Number>) -> spin(n + 1)');
  const stopped = async (stop: () => void) => {
    const reply = say("spin(Dict.size({ a: IO.println('going') }))");
    await vi.waitUntil(heard, { timeout: 60_000 });
    stop();
    return reply;
  };
  expect(await stopped(() => repl.interrupt())).toMatch(/^going\nerror: interrupted/);
  expect(await say('x')).toBe('it<Number> = 1');
  expect(await stopped(() => repl.abandon())).toMatch(/^going\nerror: interrupted/);
  expect(await say('x')).toMatch(/`x` is not defined/);
});

test('the trace of an interrupt names no call that has ended', async () => {
  const { repl, say, heard } = session();
  await say('last = (xs<List<Number>>) -> xs[List.length(xs) - 1]; outer = () -> 1 + Dict.size({ a: last([1]) })');
  await say('spin<Number> = (n<Number>) -> spin(n + 1)');
  const reply = say("IO.println('going'); outer() + spin(0)");
  await vi.waitUntil(heard, { timeout: 60_000 });
  await new Promise((resolve) => setTimeout(resolve, 300));
  repl.interrupt();
  expect(await reply).toMatch(/^going\nerror: interrupted/);
  expect(await reply).not.toMatch(/ in (last|outer)/);
});

test('.doc shows declarations with their comments', async () => {
  const text = '/// Of A.\ncapsule A {\n  /// Twice.\n  f = (n<Number>) -> (n * 2)\n  priv g = 1\n}';
  const { say } = session({ 'A.th': text });
  expect(await say('List.take', 'doc')).toMatch(/^take<List<T>> = \(xs<List<T>>, size<Number>\)\n {2}\w/);
  expect(await say('Heap', 'doc')).toMatch(/^capsule Heap\n {2}\w[^]*\n\n {2}Heap, .*push/);
  expect(await say('Option', 'doc')).toMatch(/^type Option<T> = [^]*\ncapsule Option\n/);
  expect(await say('Bytes.Bytes', 'doc')).toMatch(/^opaque struct Bytes\n/);
  await say('link A; x = [1]');
  expect([await say('A', 'doc'), await say('x', 'doc')]).toEqual(['capsule A\n  Of A.\n\n  f', 'x<List<Number>>']);
  await say('A.th', 'load');
  expect(await say('f', 'doc')).toBe('f = (n<Number>)\n  Twice.');
  for (const name of ['A.g', 'List.nope', '../A', 'a b']) expect(await say(name, 'doc')).toContain('is in view');
});

test('string patterns and annotated patterns bind their names', async () => {
  const { say } = session();
  await say("'GET ' + path = 'GET /a'; [first, ...]<List<Option<Number>>> = [:none]");
  expect(await say('{ path, Option.withDefault(first, 1) }')).toMatch(/\{ '\/a', 1 \}$/);
});

test('a struct without brackets may end an input', async () => {
  const { say } = session();
  await say('struct Empty {}');
  expect(await say('nothing = @Empty')).toMatch(/= @Empty \{\}$/);
});

test('a group links each of its items', async () => {
  const { say } = session({ 'Lib/A.th': 'capsule Lib.A { n = 1 }', 'Lib/B.th': 'capsule Lib.B { m = 2 }' });
  await say('link Lib.{ A, B { m } }');
  expect(await say('[A.n, B.m, m]')).toMatch(/\[1, 2, 2\]$/);
});

test('a linked file stays as it was linked, and a loaded one is read afresh', async () => {
  const { say, folder } = session({ 'Lib.th': 'capsule Lib { n = }' });
  const save = (value: string) => writeFileSync(join(folder, 'Lib.th'), `capsule Lib { n = ${value} }`);
  expect(await say('link Lib')).toMatch(/^Lib.th:1:19: error/);
  save('1');
  expect(await say('link Lib { * }; twice = () -> n * 2; twice()')).toMatch(/= 2$/);
  save("'one'");
  expect(await say('Lib.n')).toBe('it<Number> = 1');
  await say('Lib.th', 'load');
  expect(await say('{ n, Lib.n, twice() }')).toMatch(/= { 'one', 'one', 2 }$/);
});

test('a loaded file finds the files beside it', async () => {
  const { say } = session({ 'a/A.th': 'capsule A { import B\n n = B.n + 1 }', 'a/B.th': 'capsule B { n = 1 }' });
  expect(await say('a/A.th', 'load')).toBe('');
  expect(await say("{ n, File.exists('a/B.th') }")).toMatch(/= { 2, true }$/);
});

test('externs reach the host', async () => {
  const code = 'capsule Clock { extern now<Function<Number>> }; extern one<Function<Number>>; one() + Clock.now()';
  expect(await session().say(code)).toBe('it<Number> = 6');
});

test('.type, .ast and .wat run nothing', async () => {
  const { say } = session();
  await say('half = (n<Number>) -> n - 0.5; same = (v<T>) -> v');
  expect(await say("[IO.println('no')]", 'type')).toBe('List<Void>');
  expect(await say('same', 'type')).toBe('Function<T, T>');
  expect(await say('x = 1', 'type')).toMatch(/takes one expression/);
  expect(await say('a?', 'ast')).toBe("{ kind: 'Try', value: { kind: 'Reference', name: 'a' } }");
  expect(await say('half', 'wat')).toMatch(/^\(module[^]*export "half"[^]*0\.5/);
  expect(await say('same', 'wat')).toMatch(/error: this is generic/);
});

test('completes names, members and fields', async () => {
  const { repl, say } = session();
  await say('struct Point { left<Number>, low<Number> }; point = @Point(1, 2); enum Tone { :dark :light }');
  const words = async (line: string) => (await repl.complete(line))[0];
  expect(await words('1 + po')).toEqual(['point']);
  expect(await words('point.l')).toEqual(['point.left', 'point.low']);
  expect(await words('Tone.d')).toEqual(['Tone.dark']);
  expect(await words('`${List.reve')).toEqual(['List.reverse']);
  expect(await words('Stri')).toEqual(['String']);
  expect(await words("'po")).toEqual([]);
});

test('an opaque struct hides its fields only if a capsule declares it', async () => {
  const { repl, say } = session();
  await say('opaque struct Own { inner<Number> }');
  expect(await say('@Own(1).inner')).toBe('it<Number> = 1');
  await say('capsule Ids { opaque struct Id { inner<Number> }; first = @Id(1) }; id = Ids.first');
  expect(await say('id.inner')).toContain('`Id` is opaque');
  expect((await repl.complete('id.i'))[0]).toEqual([]);
});

test('takes a trait, a struct and their impls one input at a time', async () => {
  const { say } = session();
  await say('trait Sized<T> { size<Function<T, Number>> }');
  await say('struct Bag { n<Number> }');
  await say('twice = (x<T>) where Sized<T> -> 2 * size(x)');
  expect(await say('bag = @Bag(3)')).toBe('bag<Bag> = @Bag { n: 3 }');
  expect(await say('twice(bag)')).toContain('`Bag` has no `impl` of `Sized`, which `twice` needs');
  await say('impl Sized<Bag> { size = each -> each.n }');
  await say('impl Show<Bag> { show = each -> `bag of ${size(each)}` }');
  expect(await say('{ twice(bag), bag }')).toBe('it<Tuple<Number, Bag>> = { 6, bag of 3 }');
  expect(await say('impl Sized<Bag> { size = _ -> 0 }')).toContain('overlaps');
  expect(await say('size(bag)')).toBe('it<Number> = 3');
});

test('takes an operator together with its struct', async () => {
  const { say } = session();
  await say('struct Cash { n<Number> }; operator + = (a<Cash>, b<Cash>) -> @Cash(a.n + b.n)');
  expect(await say('(@Cash(1) + @Cash(2)).n')).toBe('it<Number> = 3');
  expect(await say('operator - = (a<Cash>) -> a')).toContain('must be entered together with its struct');
});

test('`is` narrows a name of an earlier input', async () => {
  const { say } = session();
  await say("x<Variadic<Number, String>> = 'abc'");
  expect(await say('if (x is String) String.length(x) else x')).toBe('it<Number> = 3');
  expect(await say('if (List.first([2]) is @Some(n)) n else 0')).toBe('it<Number> = 2');
});

test('a capsule extends an earlier one, and a standard one', async () => {
  const { repl, say } = session();
  await say('capsule Units.Base { one = 1 }');
  await say('capsule List extends Theta.List, Units.Base { second = (xs<List<T>>) -> xs[one] }');
  expect(await say('List.second(List.sort([3, 1, 2])) + List.one')).toBe('it<Number> = 3');
  expect((await repl.complete('List.rev'))[0]).toEqual([expect.stringContaining('reverse')]);
});

test('colours a line in the light of those before it', () => {
  expect(highlight('`a\nif ${if}', 3)).toBe('\x1b[32mif ${\x1b[0m\x1b[35mif\x1b[0m\x1b[32m}\x1b[0m');
});

describe('from a pipe', () => {
  function piped(...lines: string[]) {
    const child = project().start([]);
    child.stdin.end(lines.join('\n'));
    return outcomeOf(child);
  }

  test('inputs go on over lines as in a file, and a program reads the lines after it', async () => {
    const lines = ['xs = [1,', '', '2]', '  => List.reverse()', 'if (false) 1', 'else 2', '', '=> + 1', '.type xs'];
    expect(await piped(...lines, 'IO.readLine()', 'text', '.exit', '4')).toEqual({
      status: 0,
      stdout: 'xs<List<Number>> = [2, 1]\nit<Number> = 2\nit<Number> = 3\nList<Number>\n' +
        "it<Option<String>> = @Some { value: 'text' }\n",
      stderr: '',
    });
  });

  test("other REPLs' commands get a hint, unless they are names that work", async () => {
    const { stdout, stderr } = await piped('exit', ':help', 'quit = 1', 'quit');
    expect(stdout).toMatch(/= :help\nquit<Number> = 1\nit<Number> = 1\n$/);
    expect(stderr).toMatch(/`exit` is not defined[^]*\nTo leave, type `.exit`.*\nFor help, type `.help`.*\n$/);
  });

  test('the status tells of a failure or an exit', async () => {
    const stderr = expect.stringMatching(/Did you mean `.type`[^]*never closed/);
    expect(await piped('.tpye 1', '1', '[')).toEqual({ status: 1, stdout: 'it<Number> = 1\n', stderr });
    expect(await piped('System.exit(3)', '1')).toEqual({ status: 3, stdout: '', stderr: '' });
  });
});

test.skipIf(process.platform !== 'linux')('on a terminal, an input of several lines is recalled whole', async () => {
  const { folder, launch } = project();
  const command = `THETA_HISTORY=history NO_COLOR=1 "${process.execPath}" "${THETA}"`;
  const child = launch('script', ['--quiet', '--command', command, '/dev/null']);
  let screen = '';
  child.stdout.on('data', (data) => (screen += data));
  const type = async (keys: string, awaited: string) => {
    screen = '';
    child.stdin.write(keys);
    await vi.waitUntil(() => screen.includes(awaited), { timeout: 60_000 });
  };
  await type('', 'ith> ');
  await type('[1, // one\r', '...> ');
  await type('2]\r', '= [1, 2]');
  await type('\x1b[A', '[1, // one␤2]');
  await type('\x7f0]\r', '= [1, 20]');
  child.stdin.end('\x04');
  expect(readFileSync(join(folder, 'history'), 'utf8')).toBe('[1, // one␤2]\n[1, // one␤20]\n');
});

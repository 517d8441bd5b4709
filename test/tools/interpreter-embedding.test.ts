import { describe, expect, test } from 'vitest';
import { interpret, withMain } from '../harness/interpreter.js';

describe('linking', () => {
  const main = `link A.B\n${withMain('A.B.x')}`;
  const declaring = (value: number) => `capsule A.B { x = ${value} }`;

  test.each(['/app/A/B.th', '/app/A.B.th', '/more/A/B.th', '/app/deep/down/any.th'])('finds %s', (path) => {
    expect(interpret(main, { others: { [path]: declaring(7), '/app/broken.th': '{{{' } }).output).toBe('7\n');
  });

  test('prefers the file named after the capsule', () => {
    expect(interpret(main, { others: { '/app/0.th': declaring(1), '/more/A/B.th': declaring(2) } }).output).toBe('2\n');
  });

  test.each([
    [main, { '/app/.hidden/x.th': declaring(1), '/app/node_modules/x.th': declaring(1) }, 'cannot find capsule A.B'],
    [main, { '/app/p.th': declaring(1), '/app/q.th': declaring(1) }, 'declared in both /app/p.th and /app/q.th'],
    [main, { '/app/A/B.th': `${declaring(1)}\ncapsule Main {}` }, 'capsule Main is already declared'],
    ['link A { x }\ncapsule Main {}', { '/app/A.th': 'capsule A { priv x = 1 }' }, 'A has no public member x'],
    ['link Theta.Internal.Primitive\ncapsule Main {}', {}, 'is internal to the standard library'],
    ['capsule Theta.List {}', {}, 'belong to the standard library'],
  ])('refuses case %#', (source, others, message) => {
    expect(() => interpret(source, { others })).toThrow(message);
  });

  test('places a syntax error in the linked file', () => {
    const location = expect.objectContaining({ path: '/app/A/B.th', line: 2 });
    const others = { '/app/A/B.th': 'capsule A.B {\n  x = = 1\n}' };
    expect(() => interpret(main, { others })).toThrow(expect.objectContaining({ location }));
  });

  test('follows cycles, and lets a capsule hide a standard one', () => {
    const others = { '/app/List.th': 'link Main\ncapsule List { length = (_) -> Main.answer }' };
    const source = `link List\n${withMain('[List.length([]), Theta.List.length([])]', 'answer = 42')}`;
    expect(interpret(source, { others }).output).toBe('[42, 0]\n');
  });
});

describe('externs', () => {
  const types = 'struct P { x<Number>, next<Option<P>> }';
  const call = (type: string, argument: string, f: unknown) =>
    interpret(withMain(`[f(${argument})]`, `${types}\nextern f<Function<${type}, ${type}>>`), {
      host: { Main: { f: f as () => unknown } },
    });

  test.each([
    ['Number', '1.5', 1.5],
    ['String', "'a😀'", 'a😀'],
    ['Symbol', ':ok', 'ok'],
    ['Void', 'void', undefined],
    ['List<Boolean>', '[true]', [true]],
    ['Tuple<Number, String>', "{ 1, 'a' }", [1, 'a']],
    ['Dict<Number, List<Number>>', '{ [2]: [3] }', new Map([[2, [3]]])],
    ['List<Variadic<String, :a>>', "[:a, 'b']", [{ $symbol: 'a' }, 'b']],
    ['Option<P>', '@Some { value: @P { x: 2, next: :none } }', { value: { x: 2, next: 'none' } }],
  ])('a %s crosses both ways', (type, text, outside) => {
    const seen: unknown[] = [];
    const { output } = call(type, text, (value: unknown) => (seen.push(value), value));
    expect([seen, output]).toEqual([[outside], `[${text}]\n`]);
  });

  test('a lone surrogate comes in as U+FFFD', () => {
    expect(call('String', "''", () => 'a\uD800').output).toBe("['a\uFFFD']\n");
  });

  test.each([
    [undefined, 'the host does not supply Main.f'],
    [() => JSON.parse('{'), "the host's Main.f failed: "],
    [() => [1, 'x'], "wrong result from the host's Main.f: expected a number at [1]"],
    [async () => [1], 'but got a Promise'],
  ])('fault %# is a placed error', (f, message) => {
    const { error } = call('List<Number>', '[]', f);
    expect(error).toMatchObject({ kind: 'panic', message: expect.stringContaining(message), trace: [{ line: 2 }] });
  });

  test('a host function may run another program', () => {
    const inner = () => interpret(withMain("panic('inner')")).error!.trace.length;
    expect(call('Number', '0', inner)).toMatchObject({ status: 0, output: '[1]\n' });
  });
});

test('standard input may arrive a byte at a time', () => {
  const input = [...new TextEncoder().encode('\uFEFFé😀\r\nrest\nall')].map((byte) => Uint8Array.of(byte));
  const { output } = interpret(withMain('x = { IO.readLine(), IO.readAll(), IO.readLine() }'), { input });
  expect(output).toBe("{ @Some { value: 'é😀' }, 'rest\\nall', :none }\n");
});

describe('length is not depth', () => {
  const count = 20_000;

  test.each([
    ['an operator chain', `x = Math.abs(1); ${'x + '.repeat(count)}0`, count],
    ['a pipeline', `0${' => + 1'.repeat(count)}`, count],
    ['an else-if chain', `x = Math.abs(1); ${'if (x == 0) 0 else '.repeat(count)}7`, 7],
    ['a block', `${'_ = Math.abs(1); '.repeat(count)}7`, 7],
  ])('%s', (_, body, result) => {
    expect(interpret(withMain(body))).toMatchObject({ error: null, output: `${result}\n` });
  });
});

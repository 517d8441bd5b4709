import { describe, expect, test } from 'vitest';
import { formatError } from '../../stage0/interpreter/index.js';
import { interpret, withMain } from '../harness/interpreter.js';

const report = (source: string) => formatError(interpret(source).error!);

describe('traces', () => {
  test('name each open call, innermost first, and fold recursion', () => {
    const source = withMain('1 + down(50)', 'down = (n) -> if (n == 0) [1][n + 4] else 1 + down(n - 1)');
    expect(report(source)).toBe(
      'error: index 4 is out of range for a list of length 1\n' +
        '  at /app/Main.th:3:29 in Main.down\n' +
        '  at /app/Main.th:3:49 in Main.down (50 times)\n' +
        '  at /app/Main.th:2:22 in Main.main\n',
    );
  });

  test('fold mutual recursion', () => {
    const source = withMain('1 + a(20)', "a = (n) -> if (n == 0) panic('end') else 1 + b(n)\nb = (n) -> 1 + a(n - 1)");
    const frames = interpret(source).error!.trace.map(({ name, repeats }) => `${name} ${repeats}`);
    expect(frames).toEqual(['Main.a 1', 'Main.b 20', 'Main.a 20', 'Main.main 1']);
  });

  test.each(['Option.unwrap(:none)', 'List.set([1], 7, 0)', "assert(false, 'no')", 'List.sort([main, main])'])(
    'place the failure of %s at the call, in tail position or not',
    (call) => {
      for (const body of [call, `${call}; 1`]) {
        const { error } = interpret(withMain(body));
        expect(error).toMatchObject({ kind: 'panic', trace: [{ path: '/app/Main.th', line: 2, column: 18 }] });
      }
    },
  );

  test('pass through the library to a callback', () => {
    const { error } = interpret(withMain("List.map([1], x -> panic('inside'))"));
    expect(error!.trace).toMatchObject([{ name: 'Main.main.<function>', column: 37 }, { name: 'Main.main' }]);
  });

  test('survive a stack overflow, and leave the next run alone', () => {
    const { status, error } = interpret(withMain('1 + up(0)', 'up = (n) -> 1 + up(n + 1)'));
    expect([status, error!.message, error!.trace.length]).toEqual([70, 'stack overflow', 2]);
    expect(interpret(withMain("panic('next')")).error!.trace).toHaveLength(1);
  });

  test.each([
    ['a string', withMain("double('ab')", 'double = (s) -> double(s + s)')],
    ['a list', withMain('List.repeat(0, 1e12)')],
  ])('%s that is too long is out of memory', (_, source) => {
    expect(interpret(source).error).toMatchObject({ kind: 'panic', message: 'out of memory' });
  });
});

describe('an ill-typed operation is told from a panic, and placed', () => {
  const members = 'struct P { x<Number> }\nf = (a<Number>) -> a\nf = (a<String>) -> a\ng = (a) -> a\nenum E { :a }';

  test.each([
    ['1 + [2]', '+ cannot take a Number and a List'],
    ["'a' + void", '+ cannot take a String and void'],
    ["'a' * 2", '* cannot take a String and a Number'],
    ["1 < 'a'", '< cannot take a Number and a String'],
    ['-true', 'expected a Number, found a Boolean'],
    ['!1', 'expected a Boolean, found a Number'],
    ['true && 1', 'expected a Boolean, found a Number'],
    ['if (1) 2 else 3', 'expected a Boolean, found a Number'],
    ['match 1 { n if n -> 2 }', 'expected a Boolean, found a Number'],
    ['match 1 { 2 -> 3 }', 'no arm of this match takes a Number'],
    ['x = 1; x(2)', 'a Number cannot be called'],
    ['g(1, 2)', 'Main.g takes 1 argument, not 2'],
    ['f(true)', 'no function named Main.f takes a Boolean'],
    ['@P(1).y', 'the struct P has no field y'],
    ['@P { y: 1 }', 'P has no field y'],
    ['@P {}', 'P needs the field x'],
    ['@P(1, 2)', 'P has 1 field, not 2'],
    ['@P { ...1 }', 'expected the struct P, found a Number'],
    ['@Missing(1)', 'unknown type Missing'],
    ['@E(1)', 'E is not a struct'],
    ['[...1]', 'expected a List, found a Number'],
    ["[1]['a']", 'expected a Number, found a String'],
    ['t = { 1, 2 }; t[2]', 'a Tuple of 2 has no item 2'],
    ['true[0]', 'a Boolean cannot be indexed'],
    ['1?', 'expected an Option or a Result before ?, found a Number'],
    ['missing', 'unknown name missing'],
    ['List.missing', 'Theta.List has no value named missing'],
    ['E.b', 'E has no member b'],
    ['List.length(1)', 'expected a List, found a Number'],
    ['Dict.get([], 1)', 'expected a Dict, found a List'],
  ])('%s', (body, message) => {
    const { status, error } = interpret(withMain(body, members));
    expect(status).toBe(70);
    expect(error).toMatchObject({ kind: 'illTyped', message });
    expect(error!.trace[0]).toMatchObject({ path: '/app/Main.th', line: 2 });
  });
});

describe('entries', () => {
  test.each([
    ['capsule Main { other = 1 }', 'capsule Main has no main'],
    ['capsule Main { main = (x) -> x }', 'the entry Main.main must take no parameters'],
  ])('%s is rejected', (source, message) => {
    expect(interpret(source)).toMatchObject({ status: 1, error: { kind: 'rejected', message } });
  });

  test('may be a value in another capsule', () => {
    expect(interpret("capsule A { x = 'hi' }\ncapsule B {}", { entry: 'A.x' }).output).toBe('hi\n');
  });

  test('exit keeps the output and the low bits of the status', () => {
    const result = interpret(withMain('IO.print(1); System.exit(259); IO.print(2)'));
    expect(result).toEqual({ status: 3, error: null, output: '1' });
  });
});

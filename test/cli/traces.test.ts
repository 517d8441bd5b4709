/** With `--debug`, a run-time error in compiled code shows its callers. */
import { describe, expect, test } from 'vitest';
import { compile, run } from '../../stage0/host/index.js';

const SOURCES = {
  'my app/Main.th': `link Parts { pick }
capsule Main {
  struct Point { x<Number> = pick([], 0) }
  sum<Number> = (n<Number>) -> if (n == 0) pick([1], 3) else n + sum(n - 1)
  even<Boolean> = (n<Number>) -> if (n == 0) panic('two\\nlines') else odd(n - 1)
  odd<Boolean> = (n<Number>) -> even(n - 1)
  ping<Number> = (n<Number>) -> 1 + pong(n)
  pong<Number> = (n<Number>) -> 2 * ping(n + 1)
  apply = (f<Function<Number, Number>>, n<Number>) -> f(n) + 1
  late = sum(0) + 1
  size = (n<Number>) -> sum(n) + 1
  size = (text<String>) -> String.length(text)
  closures = () -> {
    go = (i<Number>) -> if (i == 9) apply(x -> sum(x) * 2, 0) + 1 else go(i + 1)
    List.map([0, 1], i -> go(i) + 1)
  }
  pattern = () -> { [x] = List.range(0, 3); x }
  main = () -> match System.args()[0] {
    'recursion' -> IO.println(sum(5000))
    'tail calls' -> IO.println(even(1_000_000))
    'closures' -> IO.println(closures())
    'a function as a value' -> IO.println(List.map([@Some(1), :none], Option.unwrap))
    'a lazy value' -> IO.println(late)
    'a default' -> IO.println(@Point {})
    'an overload' -> IO.println(size(size('')))
    'a pattern' -> IO.println(pattern())
    'calls that have returned' -> IO.println(pick([1], apply(x -> pick([x], 0), 1)))
    _ -> IO.println(ping(0))
  }
}
`,
  'my app/Parts.th': 'capsule Parts {\n  pick = (xs<List<Number>>, i<Number>) -> xs[i] + 1\n}\n',
};
const PROGRAM = { file: 'my app/Main.th', sources: SOURCES };
const FAULTS = [...SOURCES['my app/Main.th'].matchAll(/^ {4}'(.+?)' ->/gm)].map(([, name]) => name);

describe.each([[0, 'wasmer'], [2, 'wasm']] as const)('at -O%i on %s', async (level, engine) => {
  const wasm = (await compile(PROGRAM, { level, debug: true, verifyIr: true })).wasm!;

  test.each(FAULTS)("the trace through %s is the interpreter's", async (name) => {
    const args = [name];
    const [interpreted, compiled] = [await run(PROGRAM, { args }), await run({ wasm }, { args, engine })];
    expect(interpreted.failure!.trace.at(-1)!.name).toBe('Main.main');
    expect(compiled).toMatchObject({ status: 70, stderr: interpreted.stderr, failure: interpreted.failure });
  });
});

test('a stack overflow shows the recursion folded, and what led to it', async () => {
  const { status, failure } = await run(PROGRAM, { args: ['overflow'], engine: 'wasm', debug: true });
  expect([status, failure!.message]).toEqual([70, 'stack overflow']);
  const folded = failure!.trace.filter(({ repeats }) => repeats! > 100_000);
  const lines = folded.map(({ name, location }) => `${name}:${location!.line}`);
  expect(lines.sort()).toEqual(['Main.ping:7', 'Main.pong:8']);
  expect(failure!.trace.at(-1)).toMatchObject({ name: 'Main.main', location: { line: 28 } });
});

test("an overflow of the engine's stack, before the module's own limit, shows them too", async () => {
  const names = Array.from({ length: 24 }, (_, index) => `a${index}`);
  const text = `capsule Main {
  deep<Number> = (n<Number>) -> {
    ${names.map((name, index) => `${name} = Math.sqrt(n + ${index})`).join('; ')}
    deep(n + 1) + ${names.join(' * ')}
  }
  main = () -> IO.println(deep(0))
}`;
  const { failure } = await run({ file: 'a.th', sources: { 'a.th': text } }, { engine: 'wasm', debug: true });
  const trace = [{ location: { line: 4 } }, { name: 'Main.main' }];
  expect(failure).toMatchObject({ message: 'stack overflow', trace });
  expect(failure!.trace[0].repeats).toBeLessThan(2 ** 24 - 10);
});

test('without --debug, an error shows only its place', async () => {
  const { stderr } = await run(PROGRAM, { args: ['recursion'], engine: 'wasm' });
  expect(stderr).toBe('error: index 3 is out of range for a list of length 1\n  at my app/Parts.th:2:43\n');
});

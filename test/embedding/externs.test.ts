import { describe, expect, test } from 'vitest';
import { compile, type HostFunctions, instantiate, run } from '../../stage0/host/index.js';

const TYPES = `
  struct Point { x<Number>, y<Number> }
  struct Spot { x<Number>, y<Number>, z<Number> }
  struct Size { x<Number>, y<Number> }
  struct Chain<T> { item<T>, next<Option<Chain<T>>> }
  type Nested<T> = Variadic<Some<T>, List<Nested<T>>>
  enum Suit { :hearts, :spades }
  struct Server { host<String>, port<Number> = 8 * 10, tags<List<String>> = [tag()] }
  opaque struct Secret { code<Number> }
  extern tag<Function<String>>
  type Count = Number`;

/** A type, a value as Theta shows it, and the same in JavaScript. */
const VALUES: [string, string, unknown][] = [
  ['Count', '-1.5', -1.5],
  ['String', "'a😀'", 'a😀'],
  ['List<Boolean>', '[true, false]', [true, false]],
  ['List<Void>', '[void]', [undefined]],
  ['List<List<Number>>', '[[], [1, 2]]', [[], [1, 2]]],
  ['Suit', ':spades', 'spades'],
  ['Tuple<Number, String, Suit>', "{ 1, 'a', :hearts }", [1, 'a', 'hearts']],
  ['Dict<Number, List<String>>', "{ [2]: ['b'], [1]: [] }", new Map([[2, ['b']], [1, []]])],
  ['Dict<Point, Number>', '{ [@Point { x: 1, y: 2 }]: 3 }', new Map([[{ x: 1, y: 2 }, 3]])],
  ['List<Option<Number>>', '[:none, @Some { value: 1 }]', ['none', { value: 1 }]],
  ['Result<Number, String>', "@Err { error: 'no' }", { error: 'no' }],
  ['List<Variadic<Number, Boolean, Void, Suit>>', '[1, true, void, :hearts]', [1, true, undefined, 'hearts']],
  ['List<Variadic<String, Symbol>>', "['a', :a]", ['a', { $symbol: 'a' }]],
  ['List<Variadic<Tuple<Number, Number>, List<Number>>>', '[[1, 2], { 1, 2 }]', [[1, 2], { $tuple: [1, 2] }]],
  [
    'List<Variadic<Point, Size, Spot>>',
    '[@Size { x: 1, y: 2 }, @Spot { x: 1, y: 2, z: 3 }]',
    [{ $type: 'Size', x: 1, y: 2 }, { x: 1, y: 2, z: 3 }],
  ],
  ['Variadic<Secret, Point>', '@Secret { code: 7 }', { $opaque: 'Main.Secret' }],
  ['Nested<Suit>', '[[@Some { value: :hearts }, []]]', [[{ value: 'hearts' }, []]]],
];

const circle: Record<string, unknown> = { item: 1 };
circle.next = { value: circle };

/** A result's type, what the host gives, and the error. */
const FAULTS: [string, unknown, string][] = [
  ['Number', '1', 'expected a number, but got the string "1"'],
  ['String', undefined, 'expected a string, but got undefined'],
  ['Boolean', () => {}, 'expected a boolean, but got a function'],
  ['Suit', 'clubs', 'expected "hearts" or "spades", but got the string "clubs"'],
  ['List<Point>', [{ x: 1, y: 2 }, { x: 1 }], 'expected a number at [1].y, but got undefined'],
  ['Tuple<Number, Number>', [1], 'expected an array of 2, but got an array of 1'],
  ['Dict<Number>', { a: 1, b: '' }, 'expected a number at ["b"], but got the string ""'],
  ['Dict<Number>', new Date(0), 'expected a Map or a plain object, but got an object {}'],
  ['Dict<Number, Number>', { 1: 1 }, 'expected a Map, but got an object { 1 }'],
  ['List<Number>', new BigInt64Array(1), 'expected a number at [0], but got a bigint'],
  ['List<String>', new Uint8Array(1), 'expected an array, but got a typed array'],
  ['Server', {}, 'expected a string at .host, but got undefined'],
  ['Secret', { code: 1 }, 'expected an opaque Secret as Theta gave it, but got an object { code }'],
  [
    'Secret',
    { $opaque: 'Main.Secret' },
    'expected an opaque Secret as Theta gave it, but got an object { $opaque: "Main.Secret" }',
  ],
  ['Dict<Number>', new Map([['a', null]]), 'expected a number at .values()[0], but got null'],
  [
    'Variadic<Size, Point>',
    { x: 1, y: 2 },
    'expected Point { $type: "Point", x, y } or Size { $type: "Size", x, y }, but got an object { x, y }',
  ],
  ['Chain<Number>', circle, 'it contains itself'],
];

const SOURCE = `capsule Main {
  fault<Void> = (which<String>) -> {
    if (which == 'throws') throws()
${FAULTS.map((_, i) => `    if (which == '${i}') IO.println(fault${i}())`).join('\n')}
  }
${TYPES}
${FAULTS.map(([type], i) => `  extern fault${i}<Function<${type}>>`).join('\n')}
${VALUES.map(([type], i) => `  extern echo${i}<Function<${type}, ${type}>>`).join('\n')}
  extern throws<Function<Void>>
  extern symbols<Function<List<Symbol>, List<Symbol>>>
  extern bytes<Function<List<Bytes>, Variadic<Bytes, List<Number>>>>
  extern lenient<Function<List<Variadic<Server, Point, Dict<List<Number>>>>>>
  extern suits<Function<Set<Suit>, Set<Suit>>>
  extern deep<Function<Chain<Number>, Chain<Number>>>
  extern seven<Function<Number, String, Boolean, Number, Number, List<Number>, Suit, Point>>
  type Answer = Variadic<Boolean, String>
  extern flags<Function<Tuple<List<Boolean>, Some<Boolean>>>>
  extern answers<Function<Tuple<List<Answer>, Some<Answer>>, Void>>
  chain<Chain<Number>> = (n<Number>, rest<Chain<Number>>) -> if (n == 0) rest else chain(n - 1, @Chain(n, @Some(rest)))
  main = () -> match System.args()[0] {
    'values' -> {
${VALUES.map(([, text], i) => `      IO.println([echo${i}(${text})])`).join('\n')}
    }
    'symbols' -> {
      given = symbols([:known])
      IO.println({ List.sort(given), given[1] == :known, given[0] == given[3], List.map(given, Symbol.name) })
    }
    'bytes' -> IO.println(bytes([Bytes.fromList([0, 200])]) == Bytes.fromList([200, 255]))
    'lenient' -> IO.println(lenient())
    'suits' -> IO.println(suits(Set.add(Set.empty(), :hearts)) => Set.has(:spades))
    'deep' -> IO.println(deep(chain(30000, @Chain(0, :none))) == chain(30000, @Chain(0, :none)))
    'seven' -> IO.println(seven(1, 'b', true, 4, 5, [6], :spades))
    'widened' -> {
      answers(flags())
      { list, some }<Tuple<List<Answer>, Some<Answer>>> = flags()
      IO.println(answers({ List.set(list, 0, show(some.value)), some }))
    }
    which -> fault(which)
  }
}`;

const program = { file: 'Main.th', sources: { 'Main.th': SOURCE } };
const built = await compile(program, { debug: true });

class Corner {
  get x() { return 1; }
  get y() { return 2; }
}

/** Its methods are inherited, and use `this`. */
class Functions {
  readonly seen: unknown[] = [];

  constructor() {
    VALUES.forEach((_, i) => Object.assign(this, { [`echo${i}`]: (value: unknown) => (this.seen.push(value), value) }));
    FAULTS.forEach(([, given], i) => Object.assign(this, { [`fault${i}`]: () => given }));
  }

  throws() { throw new Error('no luck'); }
  symbols(given: string[]) { return ['zebra', ...given, 'aardvark', 'zebra']; }
  suits(given: Set<string>) { return given.add('spades'); }
  bytes(given: unknown) { return this.seen.push(given), Buffer.of(1, 200, 255).subarray(1); }
  tag() { return 't'; }
  lenient() { return [{ host: 'a' }, { host: 'b', port: 1, tags: undefined }, { x: Float32Array.of(0.5) }, {}]; }
  flags() { return [[true], { value: false }]; }
  answers(given: unknown) { this.seen.push(given); }
  deep(given: unknown) { return given; }
  seven(...values: unknown[]) { return this.seen.push(...values), new Corner(); }
}

describe.each(['interp', 'wasm'] as const)('%s', (engine) => {
  const start = async (task: string) => {
    expect(built.diagnostics).toEqual([]);
    const Main = new Functions();
    const options = { engine, check: false, args: [task], host: { Main } as unknown as HostFunctions };
    return { ...(await run(engine === 'wasm' ? { wasm: built.wasm! } : program, options)), seen: Main.seen };
  };

  test('every type crosses both ways, and nothing leaks', async () => {
    const stdout = VALUES.map(([, text]) => `[${text}]\n`).join('');
    const { seen, ...result } = await start('values');
    expect(result).toMatchObject({ status: 0, stderr: '', stdout });
    expect(seen).toEqual(VALUES.map(([, , value]) => value));
  });

  test.each([
    ['symbols', "{ [:aardvark, :known, :zebra, :zebra], true, true, ['zebra', 'known', 'aardvark', 'zebra'] }", []],
    [
      'lenient',
      "[@Server { host: 'a', port: 80, tags: ['t'] }, @Server { host: 'b', port: 1, tags: ['t'] }, { x: [0.5] }, {}]",
      [],
    ],
    ['suits', 'true', []],
    ['bytes', 'true', [[Uint8Array.of(0, 200)]]],
    ['deep', 'true', []],
    ['widened', 'void', [[[true], { value: false }], [['false'], { value: false }]]],
    ['seven', '@Point { x: 1, y: 2 }', [1, 'b', true, 4, 5, [6], 'spades']],
  ])('passes %s', async (task, printed, seen) => {
    expect(await start(task)).toMatchObject({ status: 0, stderr: '', stdout: `${printed}\n`, seen });
  });

  test.each(FAULTS.map(([type, , message], i) => [type, message, i] as const))('%s: %s', async (_, message, i) => {
    const { status, failure } = await start(String(i));
    expect([status, failure?.message]).toEqual([70, `wrong result from the host's Main.fault${i}: ${message}`]);
    expect(failure?.trace[0].location).toMatchObject({ file: 'Main.th', line: 4 + i });
  });

  test('does not start without a function that is used', async () => {
    const externs = 'extern f<Function<Void>>; extern unused<Function<Void>>';
    const text = `capsule A { ${externs}; main = () -> { IO.print(1); f() } }`;
    const result = await run({ file: 'A.th', sources: { 'A.th': text } }, { engine, host: { A: {} } });
    const diagnostics = [{ message: 'the host does not supply `A.f`' }];
    expect(result).toMatchObject({ status: 1, stdout: '', diagnostics });
  });

  test('reports what a function throws, at its call', async () => {
    expect((await start('throws')).stderr).toMatch(/^error: the host's Main.throws failed: no luck\n {2}at Main.th:3:/);
  });
});

test('a module with a later version of the interface is refused', () => {
  const text = Buffer.from(built.wasm!).toString('latin1');
  const altered = (part: string) => () => instantiate(Buffer.from(text.replace('"version":2', part), 'latin1'));
  expect(altered('"version":3')).toThrow('built by a later version of Theta');
  expect(altered('"version":,')).toThrow('is damaged');
});

test('a module that needs nothing of a later interface has the first, which earlier hosts read', async () => {
  const text = 'capsule Main { extern f<Function<Option<String>>>; main = () -> f() }';
  const { wasm } = await compile({ file: 'Main.th', sources: { 'Main.th': text } }, { level: 0 });
  expect(Buffer.from(wasm!).toString('latin1')).toContain('{"version":1,');
});

test('whole numbers reach the host as they are, although the compiler could store them as integers', async () => {
  const text = `capsule Main {
  struct Row { size<Number>, items<List<Number>> }
  extern take<Function<List<Number>, List<List<Number>>, Row, Void>>
  upTo<List<Number>> = (xs<List<Number>>, i<Number>) -> if (i >= 3) xs else upTo([...xs, i], i + 1)
  evens<List<Number>> = (xs<List<Number>>, i<Number>) -> if (i >= 3) xs else evens([...xs, 2 * i], i + 1)
  main = () -> take(upTo([], 0), [evens([], 0), [9]], @Row(1, [7]))
}`;
  const seen: unknown[] = [];
  const host = { Main: { take: (...values: unknown[]) => void seen.push(...values) } };
  await run({ file: 'Main.th', sources: { 'Main.th': text } }, { engine: 'wasm', host });
  expect(seen).toMatchObject([[0, 1, 2], [[0, 2, 4], [9]], { size: 1, items: [7] }]);
});

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { compile, loadLibrary, run, ThetaError } from '../../stage0/host/index.js';
import { HOME } from '../../stage0/host/node/home.js';
import { CHROMIUM, openTab } from '../harness/browser.js';
import { project, THETA } from '../harness/cli.js';

const folder = mkdtempSync(join(tmpdir(), 'theta bindings é-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A name that would break out of a URL or a string, were it not escaped. */
const NAME = "my 'lib' #1%";
const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
writeFileSync(join(folder, 'Lib.th'), readFileSync(join(import.meta.dirname, 'Lib.th')));
node(THETA, 'build', 'Lib.th', '-o', `${NAME}.wasm`, '--bindings');
const wasm = readFileSync(join(folder, `${NAME}.wasm`));
const script = `./${encodeURIComponent(NAME)}.mjs`;

const Lib = { lookUp: (name: string) => (name === 'origin' ? { value: { x: 0, y: 0 } } : 'none'), count: () => 7 };
const lib = await loadLibrary(wasm, { Lib });
const bytesOf = (library: typeof lib) => (library.$memory as unknown as WebAssembly.Memory).buffer.byteLength;

test('a library offers what it inherits, except from the standard library', async () => {
  const text = `capsule Base { name = () -> 'base'; size = (text<String>) -> String.length(text); one = () -> 1 }
    capsule Lib extends Base, Bits { name = () -> 'own'; size = (n<Number>) -> -n }`;
  const built = await compile({ file: 'Lib.th', sources: { 'Lib.th': text } }, { bindings: { wasmName: 'Lib.wasm' } });
  const heir = await loadLibrary(built.wasm!);
  expect([heir.name(), heir.size('ab'), heir.size(3), heir.one(), heir.xor]).toEqual(['own', 2, -3, 1, undefined]);
});

describe('calls', () => {
  const leaf = { label: 'leaf', children: [] };
  const alike = ['a', { $symbol: 'a' }, [1, 2], { $tuple: [1, 2] }, true, undefined, {}];
  const odd = { ['__proto__']: 1, constructor: 'c', new: undefined };
  const atOrigin = (...suits: string[]) => new Map([[{ x: 0, y: 0 }, new Set(suits)]]);
  const sum = { $type: 'Add', left: 1, right: 2 };

  test.each<[string, unknown[], unknown]>([
    ['add', [1, 0.5], 1.5],
    ['shout', ['é😀\uD800'], 'É😀\uFFFD! 3'],
    ['negate', [true], false],
    ['mirror', [[{ x: 1, y: 2, ignored: 3 }]], [{ x: 2, y: 1 }]],
    ['swap', [[1, 'a']], ['a', 1]],
    ['tally', [new Map([['b', 1], ['a', 1]]), 'a'], new Map([['b', 1], ['a', 2]])],
    ['corners', [atOrigin('hearts')], atOrigin('hearts', 'spades')],
    ['sorted', [['zulu', 'alpha', 'spades']], ['alpha', 'middle', 'spades', 'zulu']],
    ['parse', ['1'], { value: 1 }],
    ['parse', [''], { error: 'not one' }],
    ['alike', [alike], [alike, "['a', :a, [1, 2], { 1, 2 }, true, void, @Unit {}]"]],
    ['odd', [odd], odd],
    ['json', ['{"a":[null,"null"]}'], new Map([['a', [{ $symbol: 'null' }, 'null']]])],
    ['grow', [leaf], { label: 'root', children: [leaf, leaf] }],
    ['double', [sum], { $type: 'Times', left: 2, right: sum }],
    ['evaluate', [{ $type: 'Times', left: 5, right: sum }], 15],
    ['kind', ['hearts'], 'string'],
    ['kind', [{ $symbol: 'hearts' }], 'suit'],
    ['kind', [sum], 'sum'],
    ['kind', [{ ...sum, $type: 'Times' }], 'product'],
    ['kind', [1, 2], 'numbers'],
    ['memory', [], 1],
    ['then$', [], 2],
    ['new', [3], 3],
    ['__proto__', [], 4],
    ['find', ['origin'], { value: { x: 0, y: 0 } }],
    ['main', [], 42],
    ['twice', [(n: number) => n * 3], 9],
    ['sum', [Float64Array.of(1, 0.5)], 1.5],
    ['sum', [Int16Array.of(9, -1, 3).subarray(1)], 2],
    ['tally', [JSON.parse('{"__proto__":1}'), 'a'], new Map([['__proto__', 1], ['a', 1]])],
    ['order', [{ item: 'tea' }], { item: 'tea', count: 1, prices: new Map() }],
    [
      'visit',
      [[{ x: 1, y: 2 }], [({ y }: { y: number }, item: string) => ({ item, prices: { a: [y] } })]],
      [{ item: 'at 1', count: 1, prices: new Map([['a', [2]]]) }],
    ],
  ])('%s %j', (name, given, expected) => {
    expect(lib[name](...given)).toEqual(expected);
  });

  test.each<[string, unknown[], string]>([
    ['add', [1], 'add takes 2 arguments, but got 1'],
    ['add', [1, '2'], 'wrong argument 2 of add: expected a number, but got the string "2"'],
    ['mirror', [[{ x: 1, y: 1n }]], 'wrong argument 1 of mirror: expected a number at [0].y, but got a bigint'],
    ['twice', [1], 'wrong argument 1 of twice: expected a function, but got a number'],
    ['kind', [1, 2, 3], 'kind takes 1 or 2 arguments, but got 3'],
    ['kind', [], 'kind takes 1 or 2 arguments, but got 0'],
    ['kind', [null], 'wrong argument 1 of kind: expected Add { $type: "Add", left, right }, Times'],
  ])('%s refuses its arguments (%#)', (name, given, message) => {
    expect(() => lib[name](...given)).toThrow(TypeError);
    expect(() => lib[name](...given)).toThrow(message);
  });

  test('a value may be deeper than the stack', () => {
    let chain: unknown = 'end';
    for (let i = 0; i < 100_000; i++) chain = { next: chain };
    let length = 0;
    for (chain = lib.longer(chain); chain !== 'end'; chain = (chain as { next: unknown }).next) length++;
    expect(length).toBe(100_001);
  });

  test("a function serves as an array method's callback", () => {
    expect([[2, 4].map(lib.half), ['a'].map(lib.kind), [1, 2, 3].reduce<unknown>(lib.add, 0)])
      .toEqual([[1, 2], ['string'], 6]);
  });

  test('an opaque struct can only be handed back, also after an error', () => {
    const coins = [1, 2];
    const purse = lib.purse(coins) as object;
    coins.push(4);
    expect(() => lib.refuse([])).toThrow(ThetaError);
    expect([Reflect.ownKeys(purse), lib.worth(purse), lib.worth(purse)]).toEqual([['$opaque'], 3, 3]);
    for (const forged of [{ ...purse }, { coins }]) expect(() => lib.worth(forged)).toThrow('an opaque Purse');
    expect(() => lib.odd(purse)).toThrow('expected Map {');
  });

  test('what is private, generic or gives a function is left out', () => {
    expect([lib.hidden, lib.same, lib.adder]).toEqual([undefined, undefined, undefined]);
  });

  test('output goes to the embedder', async () => {
    const printed = { stdout: '', stderr: '' };
    (await loadLibrary(wasm, { Lib }, { onOutput: (stream, text) => (printed[stream] += text) })).say('é');
    expect(printed).toEqual({ stdout: 'é\n', stderr: 'error: only text\n' });
  });

  test('the module is still a command', async () => {
    expect(await run({ wasm }, { host: { Lib } })).toMatchObject({ status: 0, stdout: '42\n' });
  });
});

describe('after a run-time error', () => {
  test.each<[string, unknown[], string]>([
    ['refuse', [['two', '  at lines:1:1']], 'two\n  at lines:1:1'],
    ['first', [[]], 'index 0 is out of range for a list of length 0'],
    ['descend', [1e9], 'stack overflow'],
    ['twice', [() => 'a'], 'wrong result from the host\'s function: expected a number, but got the string "a"'],
    ['twice', [() => { throw new Error('no'); }], "the host's function failed: no"],
    ['leave', [], 'the library called System.exit(3)'],
    [
      'sorted',
      [Array.from({ length: 9000 }, (_, i) => `s${i}`)],
      'compiled code has room for only 8192 symbols that it does not name itself',
    ],
  ])('in %s, the instance works', (name, given, message) => {
    expect(() => lib[name](...given)).toThrow(ThetaError);
    expect(() => lib[name](...given)).toThrow(expect.objectContaining({ name: 'ThetaError', message }));
    expect([lib.shout('a'), lib.sorted(['s1'])]).toEqual(['A! 1', ['middle', 's1']]);
  });

  test('a value that was under way is computed again, and the error has its place and its cause', async () => {
    const cause = new Error('not yet');
    let calls = 0;
    const count = () => {
      if (++calls === 1) throw cause;
      return calls;
    };
    const own = await loadLibrary(wasm, { Lib: { ...Lib, count } });
    const location = expect.objectContaining({ file: 'Lib.th', column: 33 });
    const message = "the host's Lib.count failed: not yet";
    expect(own.firstCount).toThrow(expect.objectContaining({ message, cause, location }));
    expect([own.firstCount(), own.firstCount()]).toEqual([2, 2]);
  });

  test("a host's function may catch one in a call of its own", async () => {
    const lookUp = (name: string) => {
      expect(() => own.refuse([name])).toThrow(name);
      return { value: (own.mirror([{ x: 1, y: 2 }]) as unknown[])[0] };
    };
    const own = await loadLibrary(wasm, { Lib: { ...Lib, lookUp } });
    expect(own.find('inner')).toEqual({ value: { x: 2, y: 1 } });
  });
});

test.each<[string, number, (library: typeof lib, i: number) => unknown]>([
  ['calls', 1_000_000, (library) => library.shout('some text')],
  ['calls with unions, dicts and externs', 30_000, (library) => [
    library.alike(['a', [1], { $tuple: [1, 2] }]),
    library.corners(new Map([[{ x: 1, y: 0 }, new Set(['hearts'])]])),
    library.double(1),
    library.visit([{ x: 1, y: 2 }], [(_: unknown, item: string) => ({ item })]),
    library.find('origin'),
  ]],
  ['new symbols', 50_000, (library, i) => library.sorted([`s${100_000 + i}`])],
  ['panics', 30_000, (library) => { try { library.refuse(['a', 'b']); } catch { /* as meant */ } }],
  ['wrong arguments', 10_000, (library) => { try { library.tally(new Map([['a', 1]]), 1); } catch { /* as meant */ } }],
])('%s do not grow the memory', async (_, times, call) => {
  const own = await loadLibrary(wasm, { Lib });
  for (let i = 0; i < 5000; i++) call(own, i);
  const before = bytesOf(own);
  for (let i = 0; i < times; i++) call(own, i);
  expect(bytesOf(own)).toBe(before);
});

describe('loading', () => {
  const built = (body: string, bindings?: { wasmName: string }) =>
    compile({ file: 'A.th', sources: { 'A.th': `capsule A { ${body} }` } }, { bindings, level: 0 });

  test('says what is missing', async () => {
    await expect(loadLibrary(wasm, { Lib: { count: Lib.count } })).rejects.toThrow('does not supply `Lib.lookUp`');
    await expect(loadLibrary(new Uint8Array(9))).rejects.toThrow('not a sound WebAssembly module');
    await expect(loadLibrary((await built('memory = () -> 1')).wasm!)).rejects.toThrow('built without bindings');
  });

  test('refuses a library that needs files, and warns of a function that is left out', async () => {
    const body = `f = (g<Function<Function<Number>, Number>>) -> g(() -> 1)
      same = (x<T>) -> x
      read = (path<String>) -> File.exists(path)`;
    const { wasm, diagnostics } = await built(body, { wasmName: 'a.wasm' });
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: 'the bindings leave out `f`, which would hand a function to JavaScript' },
      { severity: 'warning', message: 'the bindings leave out `same`, which is generic' },
    ]);
    await expect(loadLibrary(wasm!)).rejects.toThrow('no access to files');
  });

  test('the script for a library of Numbers is under 10 KB', async () => {
    const { bindings } = await built('inc = (n<Number>) -> [n, n + 1][n]', { wasmName: 'a.wasm' });
    expect(Buffer.byteLength(bindings!.js)).toBeLessThan(10_000);
  });

  test.skipIf('Suspending' in WebAssembly)('refuses an async extern on an engine that cannot wait', async () => {
    await expect(loadLibrary(wasm, { Lib: { ...Lib, count: async () => 7 } }))
      .rejects.toThrow("the host's Lib.count is async, but this engine lacks JSPI");
  });

  test('the bindings need an output that ends in .wasm', async () => {
    const { status, stderr } = await project({ 'A.th': '' }).theta('build', 'A.th', '-o', 'a.mjs', '--bindings');
    expect([status, stderr]).toEqual([2, expect.stringContaining('must end in .wasm')]);
  });
});

describe('the generated files', () => {
  const USE = `
    const lib = await load({ Lib: { lookUp: () => 'none', count: () => 7 } });
    let failure;
    try { lib.refuse(['no']); } catch (error) { failure = error instanceof ThetaError && error.message; }
    lib.say('said');
    console.log(JSON.stringify([failure, lib.mirror([{ x: 1, y: 2 }]), lib.firstCount()]));`;
  /** The calls overlap, two of them while a capsule's value is under way, and one fails. */
  const USE_ASYNC = `
    const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));
    const lookUp = async (name) => (name ? { value: { x: await slow.half(2), y: 0 } } : Promise.reject(Error('no')));
    const slow = await load({ Lib: { lookUp, count: () => later(7) } });
    const calls = [slow.firstCount(), slow.firstCount(), slow.find(''), slow.find('a'), slow.half()];
    calls.push(slow.twice((n) => later(n + 1)));
    console.log(JSON.stringify(await Promise.all(calls.map((call) => call.catch(String)))));`;
  const AWAITED = JSON.stringify([
    7, 7, "ThetaError: the host's Lib.lookUp failed: no", { value: { x: 1, y: 0 } },
    'TypeError: half takes 1 argument, but got 0', 3,
  ]);
  const PRINTED = ['said', '["no",[{"x":2,"y":1}],7]'];

  test('work in Node', () => {
    writeFileSync(join(folder, 'use.mjs'), `import { load, ThetaError } from "${script}";${USE}`);
    expect(node('use.mjs')).toBe(`${PRINTED.join('\n')}\n`);
  });

  test('have accurate types', () => {
    const declarations = readFileSync(join(folder, `${NAME}.d.mts`), 'utf8');
    expect(declarations).toContain('/** Of a suit. */\n  kind(suit: { $symbol: Suit }): string;');
    writeFileSync(join(folder, 'lib.d.mts'), declarations);
    writeFileSync(join(folder, 'use.mts'), readFileSync(join(import.meta.dirname, 'use.mts.txt')));
    const settings = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
    expect(node(join(HOME, 'node_modules/typescript/bin/tsc'), ...settings, 'use.mts')).toBe('');
  });

  test('work in Chromium, where externs may be async', async ({ skip }) => {
    skip(!CHROMIUM, 'Chromium is not installed');
    const page = `<link rel="icon" href="data:,">
      <script type="module">import { load, ThetaError } from "${script}";${USE}${USE_ASYNC}</script>`;
    const files = new Map([[`/${NAME}.mjs`, 'text/javascript'], [`/${NAME}.wasm`, 'application/octet-stream']]);
    const server = createServer((request, response) => {
      const path = decodeURIComponent(request.url!);
      response.setHeader('content-type', files.get(path) ?? 'text/html');
      response.end(files.has(path) ? readFileSync(join(folder, path)) : page);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const tab = await openTab();
    const logged: string[] = [];
    const finished = new Promise((resolve, reject) => {
      tab.on('pageerror', reject).on('console', (line) => {
        if (line.type() === 'log' && logged.push(line.text().replace(/^%s /, '')) > PRINTED.length) resolve(logged);
      });
    });
    await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    expect(await finished).toEqual([...PRINTED, AWAITED]);
  });
});

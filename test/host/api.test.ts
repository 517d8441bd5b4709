import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as core from '../../stage0/host/core.js';
import { check, compile, ENGINES, evaluate, run } from '../../stage0/host/index.js';
import { diskFiles } from '../../stage0/host/sources/node/disk-files.js';
import { HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { mainOf, project } from '../harness/cli.js';

const inMemory = (text: string) => ({ file: 'Main.th', sources: { 'Main.th': text } });
const ENDLESS = 'capsule Main {\n  spin<Void> = () -> spin()\n  main = () -> { IO.println(1); spin() }\n}';

test('diagnostics count columns in code points', async () => {
  const { ok, diagnostics } = await check(inMemory("capsule Main {\r\n  main = () -> '😀' + missing\r\n}"));
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ severity: 'error', place: { line: 2, column: 22, endColumn: 29 } }]);
});

test('sources in memory keep the disk out of sight', async () => {
  const { folder } = project({ 'A.th': 'capsule A { x = 1 }' });
  const { diagnostics } = await check({ ...inMemory(`link A\n${mainOf('A.x')}`), folder });
  expect(diagnostics).toMatchObject([{ message: 'cannot find the capsule `A`' }]);
});

test('the interpreted and the compiled stage1 give the same module', async () => {
  const program = inMemory(mainOf('[1, 2] => List.map(x -> x / 4)'));
  const [compiled, interpreted] = [await compile(program), await compile(program, { compiler: 'interpreted' })];
  expect(compiled.wasm?.length).toBeGreaterThan(0);
  expect(interpreted.wasm).toEqual(compiled.wasm);
});

test('the core works without a worker', () => {
  const workspace = (text: string) =>
    new core.Workspace({ file: 'a.th' }, core.filesInMemory({ 'a.th': text }), diskFiles(HOME));
  const stage1 = core.compiledStage1(readFileSync(`${HOME}/${STAGE1_PATH}`));
  expect(core.checkProgram(stage1, workspace(mainOf('1 + true'))).ok).toBe(false);
  const written: unknown[] = [];
  const io = { write: (_: string, data: unknown) => void written.push(data), read: () => new Uint8Array() };
  const start = core.loadIntoInterpreter(workspace(mainOf('6 * 7')));
  expect(start({ args: [], env: {}, host: {}, io })).toEqual({ status: 0 });
  expect(written).toEqual(['42\n']);
});

describe.each(ENGINES)('%s', (engine) => {
  test('gets arguments, input and only the given environment', async () => {
    const body = "{ IO.println({ System.args(), System.env('A'), System.env('PATH') }); IO.readAll() }";
    const program = inMemory(mainOf(body));
    const { stdout } = await run(program, { engine, args: ['é'], env: { A: '1' }, stdin: 'in' });
    expect(stdout).toBe("{ ['é'], @Some { value: '1' }, :none }\nin\n");
  });

  test('gives a run-time error as data and as text', async () => {
    const program = inMemory(mainOf("assert(false, 'an error: two\\nlines')"));
    const { status, stderr, failure } = await run(program, { engine });
    expect(status).toBe(70);
    expect(stderr).toMatch(/^error: an error: two\nlines\n {2}at Main.th:2:\d+/);
    const trace = [{ location: { file: 'Main.th', line: 2 } }];
    expect(failure).toMatchObject({ message: 'an error: two\nlines', trace });
  });

  test('runs out of memory at the limit', async () => {
    const program = inMemory(`capsule Main {
      struct Chain { next<Variadic<Chain, :end>> }
      grow<Number> = (chain<Variadic<Chain, :end>>, n<Number>) ->
        if (n < 0) String.length(show(chain)) else grow(@Chain(chain), n + 1)
      main = () -> { IO.println(1); grow(:end, 0) }
    }`);
    const result = await run(program, { engine, limits: { memoryMiB: 48 } });
    expect(result).toMatchObject({ status: 70, stdout: '1\n', failure: { message: 'out of memory' } });
  });
});

describe.each(['interp', 'wasm'] as const)('%s', (engine) => {
  test('calls host functions, async ones too, after the output before them', async () => {
    const events: string[] = [];
    const program = inMemory(`capsule Main {
      extern twice<Function<List<String>, List<String>>>
      main = () -> { IO.print('before'); twice(['é']) }
    }`);
    const twice = async (items: string[]) => (events.push('call'), [...items, ...items]);
    const onOutput = (_: string, bytes: Uint8Array) => events.push(Buffer.from(bytes).toString());
    await run(program, { engine, host: { Main: { twice } }, onOutput });
    expect(events.join('|')).toMatch(/^before\|call\|\['é', 'é'\]/);
  });

  test('hands over the output of a program that is still busy, and can be aborted', async () => {
    const control = new AbortController();
    const running = run(inMemory(ENDLESS), { engine, signal: control.signal, onOutput: () => control.abort('enough') });
    await expect(running).rejects.toBe('enough');
  });
});

test('the interpreter stops at the time limit', async () => {
  const result = await run(inMemory(ENDLESS), { check: false, limits: { timeMs: 500 } });
  expect(result).toMatchObject({ status: 70, stderr: 'error: the time limit of 500 ms has passed\n' });
});

test.each([{ timeMs: -1 }, { timeMs: NaN }, { memoryMiB: 0 }])('refuses the limit %o', async (limits) => {
  await expect(run(inMemory(mainOf('1')), { limits })).rejects.toThrow('must be a positive number');
});

describe('evaluate', () => {
  test('takes links, declarations and statements', async () => {
    const code = 'link A { x }\np = @P(x); struct P { n<Number> }\np';
    const result = await evaluate(code, { sources: { 'A.th': 'capsule A { x = 1 }' } });
    expect(result).toMatchObject({ status: 0, stdout: '@P { n: 1 }\n' });
  });

  test('places errors in the code as it was written', async () => {
    const { diagnostics } = await evaluate('struct P { n<Number> }\nx = 1; y');
    expect(diagnostics).toMatchObject([{ file: '<eval>', place: { line: 2, column: 8, lineText: 'x = 1; y' } }]);
    for (const check of [true, false]) {
      expect((await evaluate('1 }', { check })).diagnostics).toMatchObject([{ place: { line: 1, column: 3 } }]);
    }
    expect((await evaluate("x = 1\n\npanic('no')")).failure?.trace).toMatchObject([{ location: { line: 3 } }]);
  });
});

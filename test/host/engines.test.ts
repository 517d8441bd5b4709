import { describe, expect, test } from 'vitest';
import { instantiate, run } from '../../stage0/host/index.js';
import { COPY_INPUT, ERR, moduleOf, OUT, printTable } from '../harness/modules.js';

const DOWN = `(func $Main.down (param $n i32) (result i32)
  (if (result i32) (local.get $n)
    (then (i32.add (call $Main.down (i32.sub (local.get $n) (i32.const 1))) (i32.const 1)))
    (else (i32.const 0))))`;
const recursing = (depth: number) =>
  moduleOf(`${OUT} (drop (call $Main.down (i32.const ${depth})))`, { functions: DOWN });
const WITH_EXTERN = moduleOf('(nop)', { imports: '(import "Main" "now" (func $now (result f64)))' });

describe.each(['wasm', 'wasmer'] as const)('%s', (engine) => {
  test('gives both outputs and the exit status', async () => {
    const result = await run({ wasm: moduleOf(`${OUT} ${ERR} ${OUT} (call $exit (i32.const 3))`) }, { engine });
    expect(result).toMatchObject({ status: 3, stdout: 'out\nout\n', stderr: 'err\n' });
  });

  test('passes on input that is larger than any buffer', async () => {
    const stdin = 'é😀 line\n'.repeat(40_000);
    expect((await run({ wasm: moduleOf(COPY_INPUT) }, { engine, stdin })).stdout === stdin).toBe(true);
  });

  test('passes on arguments', async () => {
    const { stdout } = await run({ wasm: moduleOf(printTable('args')) }, { engine, args: ['a b', '', '--é'] });
    expect(stdout.split('\0').slice(1, -1)).toEqual(['a b', '', '--é']);
  });

  test('shows only the variables that it is given', async () => {
    const { stdout } = await run({ wasm: moduleOf(printTable('environ')) }, { engine, env: { A: 'x=é' } });
    expect(stdout).toBe('A=x=é\0');
  });

  test('reports a stack overflow with the function, and keeps the output', async () => {
    const result = await run({ wasm: recursing(-1) }, { engine });
    expect(result).toMatchObject({ status: 70, stdout: 'out\n', stderr: 'error: stack overflow\n  in Main.down\n' });
  });

  test('reports a trap without a JavaScript stack', async () => {
    const result = await run({ wasm: moduleOf('(unreachable)') }, { engine });
    expect(result).toMatchObject({ status: 70, stderr: 'error: unreachable\n' });
  });

  test('stops at the time limit, and runs the next program', async () => {
    const result = await run({ wasm: moduleOf('(loop $l (br $l))') }, { engine, limits: { timeMs: 1500 } });
    expect(result).toMatchObject({ status: 70, failure: { message: 'the time limit of 1500 ms has passed' } });
    expect((await run({ wasm: moduleOf(OUT) }, { engine })).stdout).toBe('out\n');
  });

  test('lets memory grow up to the limit', async () => {
    const wasm = moduleOf(`(loop $l (br_if $l (i32.ge_s (memory.grow (i32.const 1)) (i32.const 0))))
      (call $exit (memory.size))`);
    expect((await run({ wasm }, { engine, limits: { memoryMiB: 9 } })).status).toBe(9 * 16);
  });

  test.each([
    ['text', new TextEncoder().encode('capsule Main {}'), 'not a WebAssembly module'],
    ['an empty file', new Uint8Array(), 'not a WebAssembly module'],
    ['half a module', moduleOf(OUT).subarray(0, 100), 'damaged'],
    ['a library', new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]), 'nothing to run'],
    ['a module whose extern is missing', WITH_EXTERN, '`Main.now`'],
  ])('refuses %s', async (_, wasm, reason) => {
    const { status, diagnostics } = await run({ wasm, file: 'a.wasm' }, { engine });
    expect(status).toBe(1);
    expect(diagnostics).toMatchObject([{ file: 'a.wasm', message: expect.stringContaining(reason) }]);
  });
});

test("Node's engine holds a million nested calls", async () => {
  expect(await run({ wasm: recursing(1_000_000) })).toMatchObject({ status: 0, stderr: '' });
});

test('a module is granted no folder', async () => {
  const imports = '(import "wasi_snapshot_preview1" "fd_prestat_get" (func $folder (param i32 i32) (result i32)))';
  const wasm = moduleOf('(call $exit (call $folder (i32.const 3) (i32.const 1024)))', { imports });
  expect((await run({ wasm })).status).toBe(8);
});

test('a module can be instantiated in the calling thread', () => {
  const functions = '(func (export "seven") (result i32) (i32.const 7))';
  const wasm = moduleOf('(call $exit (i32.const 5))', { functions });
  const instance = instantiate(wasm);
  expect((instance.exports.seven as () => number)()).toBe(7);
  expect(instance.start()).toEqual({ status: 5 });
});

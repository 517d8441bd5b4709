/** `Wasm.I32`, `Wasm.I64` and `Wasm.F32`: with another module and no glue, and with a JavaScript host. */
import binaryen from 'binaryen';
import { describe, expect, test } from 'vitest';
import { compile, type HostFunctions, loadLibrary, run } from '../../stage0/host/index.js';

type Exports = Record<string, (...values: unknown[]) => unknown>;

const programOf = (source: string) => ({ file: 'Main.th', sources: { 'Main.th': source } });

function instanceOf(wasm: Uint8Array, imports: object = {}): Exports {
  const module = new WebAssembly.Module(wasm as Uint8Array<ArrayBuffer>);
  return new WebAssembly.Instance(module, imports as WebAssembly.Imports).exports as Exports;
}

function assembled(text: string, imports?: object): Exports {
  const module = binaryen.parseText(`(module ${text})`);
  const wasm = module.emitBinary();
  module.dispose();
  return instanceOf(wasm, imports);
}

// An engine refuses to link two modules' functions unless their types are the same.
const partner = () => assembled(`
  (global $kept (mut i32) (i32.const 0))
  (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
  (func (export "times") (param i64 i32) (result i64) (i64.mul (local.get 0) (i64.extend_i32_s (local.get 1))))
  (func (export "third") (param f32) (result f32) (f32.div (local.get 0) (f32.const 3)))
  (func (export "keep") (param i32) (global.set $kept (local.get 0)))
  (func (export "bump") (global.set $kept (i32.add (global.get $kept) (i32.const 1))))
  (func (export "kept") (param f64) (result f32)
    (f32.demote_f64 (f64.add (local.get 0) (f64.convert_i32_s (global.get $kept)))))`);

const EXTERNS = `
  type Count = Wasm.I32
  type Same<T> = T
  extern add<Function<Count, Same<Count>, Wasm.I32>>
  extern times<Function<Wasm.I64, Count, Wasm.I64>>
  extern third<Function<Wasm.F32, Wasm.F32>>
  extern keep<Function<Count, Void>>
  extern bump<Function<Wasm.NoResult>>
  extern kept<Function<Number, Wasm.F32>>`;

const LIBRARY = `capsule Main {
  ${EXTERNS}
  mix<Wasm.I64> = (a<Count>, b<Wasm.I64>, c<Wasm.F32>) -> times(b, add(a, 1)) + Math.floor(third(c))
  half<Wasm.I32> = (n<Wasm.I32>) -> n / 2
  next<Wasm.I64> = (n<Wasm.I64>) -> n + 1
  tenth<Wasm.F32> = (x<Number>) -> x / 10
  inferred = (n<Wasm.I32>) -> if (n == 0) 0.5 else add(n, n)
  inside = () -> half(3) + tenth(1)
  store = (n<Wasm.I32>) -> {
    keep(n)
    bump()
  }
}`;

test.each([0, 2] as const)('a library calls a module and is called by one, at level %i', async (optimize) => {
  const called = partner();
  const wasi = new Proxy({}, { get: () => () => expect.fail('the library reported an error') });
  const { wasm } = await compile(programOf(LIBRARY), { optimize });
  const theta = instanceOf(wasm!, { Main: called, wasi_snapshot_preview1: wasi });
  const caller = assembled(`
    (import "theta" "mix" (func $mix (param i32 i64 f32) (result i64)))
    (import "theta" "half" (func $half (param i32) (result i32)))
    (import "theta" "tenth" (func $tenth (param f64) (result f32)))
    (import "theta" "inferred" (func $inferred (param i32) (result f64)))
    (import "theta" "store" (func $store (param i32)))
    (func (export "mix") (result i64)
      (call $store (i32.const -8))
      (call $mix (call $half (i32.const -6)) (i64.const 0x1000000000000001) (f32.const 9.5)))
    (func (export "tenth") (result f32) (call $tenth (call $inferred (i32.const 0))))`, { theta });
  expect([caller.mix(), caller.tenth(), called.kept(0)]).toEqual([-(2n ** 61n) + 1n, Math.fround(0.05), -7]);
  expect(theta.inside()).toBe(1.6);
});

describe.each(['interp', 'wasm'] as const)('externs on %s', (engine) => {
  const running = (body: string, Main: object) => run(
    programOf(`capsule Main {${EXTERNS}\n  main = () -> ${body}\n}`),
    { engine, host: { Main } as HostFunctions, ...(engine === 'wasm' && { debug: true }) },
  );

  test('convert at the ends of their ranges', async () => {
    const body = `{
      add(2147483647, 1), add(-2147483648, -0), third(1), third(1e39), kept(0.1),
      BigInt.toRadix(times(-BigInt.of(2) ** 63, 1), 16), BigInt.toRadix(times(BigInt.of(2) ** 63 - 1, -1), 16),
      times(BigInt.ZERO, 5) == BigInt.ZERO,
    }`;
    const floats = `${Math.fround(1 / 3)}, Infinity, ${Math.fround(0.1)}`;
    const stdout = `{ -2147483648, -2147483648, ${floats}, '-8000000000000000', '-7fffffffffffffff', true }\n`;
    expect(await running(body, { ...partner() })).toMatchObject({ stdout, stderr: '' });
  });

  test('round what a JavaScript host takes and gives, and drop the sign of zero', async () => {
    const host = { third: (x: number) => x + 1e-12, add: (a: number) => (Object.is(a, 0) ? -0 : 1) };
    const { stdout } = await running('{ third(0.1), 1 / add(-0, 0) }', host);
    expect(stdout).toBe(`{ ${Math.fround(0.1)}, Infinity }\n`);
  });

  test.each([
    ['add(0.5, 1)', 1, 'a Wasm.I32 is a whole number from -2147483648 to 2147483647, not 0.5'],
    ['add(1, 2147483648)', 1, 'not 2147483648'],
    ['add(0 / 0, 1)', 1, 'not NaN'],
    ['times(BigInt.of(2) ** 63, 1)', 1n, 'a Wasm.I64 is from -(2 ** 63) to 2 ** 63 - 1, and this BigInt is not'],
    ['times(-1 - BigInt.of(2) ** 63, 1)', 1n, 'this BigInt is not'],
    ['add(1, 1)', 1.5, 'Main.add: expected a whole number from -2147483648 to 2147483647, but got 1.5'],
    ['times(BigInt.ONE, 1)', 1, 'expected a bigint from -(2 ** 63) to 2 ** 63 - 1, but got a number'],
    ['times(BigInt.ONE, 1)', 2n ** 63n, 'but got one beyond that'],
  ])('refuse %s with the answer %s', async (body, answer, message) => {
    const { status, stderr } = await running(body, { add: () => answer, times: () => answer });
    expect(status).toBe(70);
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/:10:16\b/);
  });
});

test('bindings check both ways', async () => {
  const { wasm, bindings } = await compile(programOf(LIBRARY), { bindings: { wasmName: 'a.wasm' } });
  const library = await loadLibrary(wasm!, { Main: { ...partner() } } as HostFunctions);
  expect(bindings!.declarations).toContain('mix(a: number, b: bigint, c: number): bigint;');
  expect([library.mix(1, 2n ** 60n, 3), library.next(-1n), library.store(1)]).toEqual([2n ** 61n + 1n, 0n, undefined]);
  expect(() => library.half(2 ** 31)).toThrow('wrong argument 1 of half: expected a whole number from');
  expect(() => library.half(3)).toThrow('not 1.5');
  expect(() => library.next(2n ** 63n - 1n)).toThrow('this BigInt is not');
  expect(library.half(-4)).toBe(-2);
});

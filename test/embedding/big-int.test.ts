/** A `BigInt` crosses as a `bigint`. */
import { expect, test } from 'vitest';
import { compile, type HostFunctions, loadLibrary, run } from '../../stage0/host/index.js';

const VALUES = [0n, -1n, 2n ** 64n - 1n, -(2n ** 64n), 7n ** 300n];

const source = `capsule Main {
  type Mixed = Variadic<BigInt, Number>
  extern swap<Function<List<Mixed>, List<Mixed>>>
  double = (n<BigInt>) -> n * 2
  double = (n<Number>) -> \`twice \${n}\`
  main = () -> {
    two = BigInt.of(2)
    all<List<Mixed>> = [1, BigInt.ZERO, -BigInt.ONE, two ** 64 - 1, -(two ** 64), BigInt.of(7) ** 300]
    swap(all) == List.reverse(all)
  }
}`;
const program = { file: 'Main.th', sources: { 'Main.th': source } };

test.each(['interp', 'wasm'] as const)('through an extern, on %s', async (engine) => {
  const seen: unknown[] = [];
  const swap = async (values: unknown[]) => (seen.push(...values), values.reverse());
  const host = { Main: { swap } } as HostFunctions;
  expect(await run(program, { engine, host })).toMatchObject({ stdout: 'true\n', stderr: '' });
  expect(seen).toEqual([1, ...VALUES]);
});

test('through bindings', async () => {
  const { wasm, bindings } = await compile(program, { bindings: { wasmName: 'a.wasm' } });
  const { double } = await loadLibrary(wasm!, { Main: { swap: () => [] } });
  expect(bindings!.declarations).toContain('double(n: bigint): bigint;');
  expect([...VALUES, 1].map((n) => double(n))).toEqual([...VALUES.map((n) => 2n * n), 'twice 1']);
  expect(() => double(1n << 16_777_216n)).toThrow('but got a bigint of more than 16777216 bits');
});

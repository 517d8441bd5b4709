/** The interpreter's native `Math` gives the bits that the library's does. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MATH } from '../../stage0/interpreter/natives/math/index.js';
import { interpret } from '../harness/interpreter.js';
import { fromBits, range, sample, withNeighbours } from '../properties/numerics/doubles.js';

const between = (low: number, high: number) => fc.nat(2 ** 31 - 1).map((n) => low + ((high - low) * n) / 2 ** 31);
const ANY = fc.oneof(
  fc.bigInt(0n, 2n ** 64n - 1n).map(fromBits),
  ...[1, 10, 760, 1.1e6].map((size) => between(-size, size)),
  between(0.5, 2),
  fc.integer({ min: -40, max: 40 }),
  fc.integer({ min: -1200, max: 1200 }),
);
const EDGES = [0, 5e-324, 1e-300, 1e-31, 0.5, 1, 2, 3, 1024, 1100, 1e21, Number.MAX_VALUE, Infinity, NaN]
  .flatMap((x) => [x, -x]);
const EIGHTHS = range(1, 17).map((n) => (n * Math.PI) / 4);
const TURNING_POINTS = [1e-9, 1e-300, 1, Math.SQRT2, 709.78, 745.13, 750, 1e6, ...EIGHTHS]
  .flatMap(withNeighbours).flatMap((x) => [x, -x]);

function results(name: string, inputs: number[][], natives: boolean): unknown[] {
  const given: unknown[] = [];
  const call = `Math.${name}(${inputs[0].map((_, i) => `row[${i}]`).join(', ')})`;
  const source = `capsule Main {
    extern inputs<Function<List<List<Number>>>>
    extern give<Function<Number, Void>>
    main = () -> List.each(inputs(), row -> give(${call}))
  }`;
  const host = { Main: { inputs: () => inputs, give: (result: unknown) => void given.push(result) } };
  expect([interpret(source, { natives, host }).error, given.length]).toEqual([null, inputs.length]);
  return given;
}

test.each(Object.keys(MATH))('%s', (name) => {
  const inputs = MATH[name].length === 1
    ? [...EDGES, ...TURNING_POINTS, ...sample(ANY, 3000)].map((x) => [x])
    : [...EDGES.flatMap((x) => EDGES.map((y) => [x, y])), ...sample(fc.tuple(ANY, ANY), 5000)];
  const [native, written] = [results(name, inputs, true), results(name, inputs, false)];
  expect(inputs.filter((_, i) => !Object.is(native[i], written[i]))).toEqual([]);
});

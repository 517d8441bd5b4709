/** The benchmark's Theta programs compute what their JavaScript twins do. Nothing here is timed. */
import { expect, test } from 'vitest';
import { TRACERS } from '../../scripts/bench/abstraction.js';
import { thetaSource } from '../../scripts/bench/peers.js';
import { geometricMean, median, spread } from '../../scripts/bench/statistics.js';
import { WORKLOADS } from '../../scripts/bench/workloads.js';
import { run } from '../../stage0/host/index.js';

test.each(WORKLOADS)('$name', async (workload) => {
  const { tiny } = workload.sizes;
  const twin = await import(`./javascript/${workload.name}.js`);
  for (const engine of ['interp', 'wasm'] as const) {
    const { stdout, stderr } = await run(thetaSource(workload), { engine, args: [String(tiny)] });
    expect({ engine, stdout, stderr }).toEqual({ engine, stdout: `${twin.run(tiny)}\n`, stderr: '' });
  }
});

test.each(['interp', 'wasm'] as const)('the ray tracers with and without a trait agree on %s', async (engine) => {
  const [abstract, plain] = await Promise.all(TRACERS.map((twin) =>
    run(thetaSource(twin), { engine, args: [String(twin.sizes.tiny)] })));
  expect(plain.stdout).toMatch(/^[1-9]\d+\n$/);
  expect([abstract.stdout, abstract.stderr]).toEqual([plain.stdout, '']);
});

test('the averages', () => {
  expect([median([10, 9, 2]), median([10, 1, 9, 2])]).toEqual([9, 5.5]);
  expect(geometricMean([0.5, 8])).toBeCloseTo(2);
  expect(spread([9, 10, 12])).toBeCloseTo(0.3);
});

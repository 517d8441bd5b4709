/** The benchmark's Theta programs compute what their JavaScript twins do. Nothing here is timed. */
import { expect, test } from 'vitest';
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

test('the averages', () => {
  expect([median([10, 9, 2]), median([10, 1, 9, 2])]).toEqual([9, 5.5]);
  expect(geometricMean([0.5, 8])).toBeCloseTo(2);
  expect(spread([9, 10, 12])).toBeCloseTo(0.3);
});

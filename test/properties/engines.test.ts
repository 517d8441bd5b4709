/** The short, seeded run of the fuzzer. Both tests are in one file so that Binaryen warms up only once. */
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { verdictsOf } from '../../stage0/fuzz/findings.js';
import { fuzz, programs, summary } from '../../stage0/fuzz/index.js';
import { Lab } from '../../stage0/fuzz/lab.js';
import { withPrerequisites } from '../../stage0/fuzz/steps.js';

const lab = new Lab(60_000);
afterAll(() => lab.close());

test('the interpreter and wasm agree on generated programs', async () => {
  const steps = withPrerequisites('wasm -O2');
  let compared = 0;
  const agree = fc.asyncProperty(fc.array(programs, { maxLength: 30, size: 'max' }), async (batch) => {
    // Shrinking may leave a program ill-typed, and that is no counterexample.
    const subjects = batch.map(({ text }) => ({ text, steps, mayBeRejected: true }));
    for await (const [, { fault, passed }] of verdictsOf(lab, subjects)) {
      expect(fault).toBeUndefined();
      if (passed.includes('wasm -O2')) compared++;
    }
  });
  await fc.assert(agree, { seed: 1, numRuns: 3, unbiased: true });
  expect(compared).toBeGreaterThan(15);
});

test('a shard of a campaign finds no fault', async () => {
  const tally = await fuzz({ seed: 1, runs: 260, shard: { index: 3, count: 3 }, jobs: 1, hangSeconds: 60 });
  expect(tally.findings).toEqual([]);
  expect(tally.passed).toMatchObject({ parsers: 6, checker: 60, interpreter: 60, 'wasm -O0': 60, 'wasm -O2': 60 });
  expect(tally.passed.wasmer).toBeGreaterThan(45);
  expect(tally.acceptedMutants).toBeGreaterThan(0);
  expect(tally.acceptedMutants).toBeLessThan(tally.typeMutants);
  const { generated, executed } = tally.constructs.match;
  expect(executed).toBeGreaterThan(0);
  expect(executed).toBeLessThan(generated);
  expect(summary(tally)).toMatch(/^Seed 1: 60 programs in .* 0 findings\.$/m);
});

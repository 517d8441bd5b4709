/** Holds a Theta program, which answers each line of JSON with another, to a reference's answers. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { compile, renderDiagnostics, run } from '../../../stage0/host/index.js';

export type Pair = readonly [question: readonly unknown[], answer: unknown];

/** LIBRARY_SCALE multiplies the size of every sample, for a longer search. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(fc.noBias(arbitrary), { seed: 29, numRuns: count * Number(process.env.LIBRARY_SCALE ?? 1) });
}

/** The check holds on both engines. The compiled program counts its objects, so a leak fails too. */
export function checkerFor(name: string): (pairs: readonly Pair[]) => Promise<void> {
  const file = `test/properties/library/${name}.th`;
  let built: ReturnType<typeof compile> | undefined;
  return async (pairs) => {
    const { wasm, diagnostics } = await (built ??= compile({ file, entry: 'main' }, { debug: true }));
    expect(renderDiagnostics(diagnostics)).toBe('');
    const stdin = pairs.map(([question]) => `${JSON.stringify(question)}\n`).join('');
    for (const engine of ['wasm', 'interp']) {
      const { status, stdout, stderr } = await run(engine === 'wasm' ? { wasm: wasm! } : file, { stdin });
      const lines = stdout.split('\n');
      const wrong = pairs
        .map(([question, answer], i) => ({
          question: JSON.stringify(question),
          expected: JSON.stringify(answer),
          found: lines[i] && JSON.stringify(JSON.parse(lines[i])),
        }))
        .filter(({ expected, found }) => expected !== found);
      expect({ status, stderr, wrong: wrong.slice(0, 5) }, engine).toEqual({ status: 0, stderr: '', wrong: [] });
    }
  };
}

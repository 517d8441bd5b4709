/**
 * Runs cases without vitest:
 * npm run cases -- [--engines interp,wasm,wasmer] [--no-check] [-O LEVEL] [--disable-pass PASS] [PATH...]
 */
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '../../stage0/host/diagnostics.js';
import { type Engine, ENGINES } from '../../stage0/host/api/options.js';
import type { OptionalPass } from '../../stage0/host/passes.js';
import type { OptimizationLevel } from '../../stage0/host/types.js';
import { casesAt } from './cases.js';
import { Trial } from './trial.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    engines: { type: 'string' },
    'no-check': { type: 'boolean' },
    level: { type: 'string', short: 'O' },
    'disable-pass': { type: 'string', multiple: true },
  },
});
const engines = (values.engines?.split(',') as Engine[] | undefined) ?? ENGINES;
const level = values.level === undefined ? undefined : (Number(values.level) as OptimizationLevel);
const disabledPasses = values['disable-pass'] as OptionalPass[] | undefined;
const queue = (positionals.length > 0 ? positionals : ['test/cases']).flatMap(casesAt);
let [passed, failed] = [0, 0];

async function workThroughQueue(): Promise<void> {
  for (let test = queue.shift(); test; test = queue.shift()) {
    const trial = new Trial(test, { check: !values['no-check'], level, disabledPasses });
    for (const engine of trial.engines(engines)) {
      const faults = await trial.faults(engine).catch((error: unknown) => [`Theta itself failed: ${messageOf(error)}`]);
      if (faults.length === 0) {
        passed++;
      } else {
        failed++;
        console.log(`FAIL ${test.file} [${engine}]\n${faults.join('\n').replace(/^/gm, '  ')}`);
      }
    }
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, workThroughQueue));
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;

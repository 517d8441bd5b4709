/** Compiled code's promised costs, by the items that it copies. Nothing is timed. */
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { instantiateModule } from '../../stage0/host/engines/wasm-engine.js';
import { compileModule } from '../../stage0/host/engines/wasm-module.js';
import { compile, type CompileOptions } from '../../stage0/host/index.js';
import { copiesMade, profileSectionOf } from '../../stage0/host/profile/section.js';
import { casesAt } from '../harness/cases.js';

const COSTS = join(import.meta.dirname, '../cases/costs');

/** The loops of these cases take thousands of turns on thousands of items, so one that copies comes to millions. */
const CASES = ['put-back', 'old-values'].flatMap((folder) => casesAt(join(COSTS, folder)))
  .filter(({ panic }) => panic === undefined)
  .map(({ file, stdout }) => ({ name: relative(COSTS, file), file, stdout }));

const FEW = 50_000;

async function measure(file: string, options: CompileOptions) {
  const { wasm } = await compile({ file, entry: 'main' }, { ...options, profile: true });
  const module = compileModule(wasm!);
  let stdout = '';
  const write = (_: string, data: string | Uint8Array): void => { stdout += Buffer.from(data).toString(); };
  const io = { write, read: () => new Uint8Array() };
  const { start, exports } = instantiateModule(module, { args: [], env: {}, host: {}, io });
  start();
  const sites = copiesMade(profileSectionOf(module), exports.memory as WebAssembly.Memory);
  return { stdout, copying: sites.filter(({ items }) => items > FEW) };
}

describe.each([0, 2] as const)('at -O%d', (level) => {
  test.each(CASES)('$name updates in place', async ({ file, stdout }) => {
    expect(await measure(file, { level })).toEqual({ stdout, copying: [] });
  });
});

test('without the pass, the copies are counted', async () => {
  const { copying } = await measure(join(COSTS, 'old-values/swaps.th'), { level: 0, disabledPasses: ['in-place'] });
  expect(copying).not.toEqual([]);
});

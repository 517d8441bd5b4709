/**
 * Plants faults, one at a time, in a scratch copy, and reports how soon the fuzzer finds each.
 *   --seed N   the campaign; it must be clean without a fault
 *   --runs N   how many programs a fault may survive before it counts as missed
 *   WORD...    only the faults whose part or name has one of these
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { showError, write } from '../../stage0/cli/terminal.js';
import type * as Fuzzer from '../../stage0/fuzz/index.js';
import { messageOf } from '../../stage0/host/diagnostics.js';
import { FUZZ_PATH, HOME } from '../../stage0/host/node/home.js';
import { FAULTS, type PlantedFault } from './faults.js';
import { patched, Scratch } from './scratch.js';

const WANTED_SHARE = 0.95;

const row = (...cells: (string | number)[]): void => write('stdout', `| ${cells.join(' | ')} |\n`);

/** To save time, a campaign takes only the one build that can show the fault. */
function campaignFor({ part, name, file }: PlantedFault): Pick<Fuzzer.FuzzOptions, 'only' | 'costs'> {
  if (part === 'costs') {
    return { costs: true, only: file.startsWith('stage0/') ? 'cost in the interpreter' : undefined };
  }
  if (name.includes('stack')) return { only: 'wasmer' };
  return { only: part === 'interpreter' || part === 'checker' ? 'wasm -O0' : 'wasm -O2' };
}

/** A finding counts only if the same copy gets its program right once the fault is gone. */
async function isDueToFault({ text, sort, step, showsAlone }: Fuzzer.Finding, copy: typeof Fuzzer): Promise<boolean> {
  return showsAlone && !(await copy.replay(text, { mayBeRejected: sort.endsWith('mutant'), only: step }));
}

async function countCaught(faults: readonly PlantedFault[], seed: number, runs: number): Promise<number> {
  const scratch = new Scratch();
  let caught = 0;
  try {
    await scratch.prepare(faults);
    const copy = (await import(pathToFileURL(join(scratch.folder, FUZZ_PATH)).href)) as typeof Fuzzer;
    row('Part', 'Fault', 'Caught by', 'At program', 'CPU seconds');
    row('---', '---', '---', '---', '---');
    for (const fault of faults) {
      const options = { seed, runs, jobs: 1, maxFindings: 1, shrinkSeconds: 0, ...campaignFor(fault) };
      const { findings: [finding], cpuSeconds } = await scratch.with(fault, () => copy.fuzz(options));
      const isCaught = finding !== undefined && (await isDueToFault(finding, copy));
      const miss = finding ? 'missed: another fault came first' : 'missed';
      const oracle = isCaught ? finding.step + (finding.sort.endsWith('mutant') ? `, on a ${finding.sort}` : '') : miss;
      row(fault.part, fault.name, oracle, finding ? finding.number + 1 : '', cpuSeconds.toFixed(0));
      if (isCaught) caught++;
    }
  } finally {
    scratch.remove();
  }
  return caught;
}

try {
  const { values, positionals: words } = parseArgs({
    options: { seed: { type: 'string', default: '1' }, runs: { type: 'string', default: '5000' } },
    allowPositionals: true,
  });
  if (!/^\d+ \d+$/.test(`${values.seed} ${values.runs}`)) throw new Error('--seed and --runs take whole numbers');
  const isChosen = ({ part, name }: PlantedFault): boolean => words.some((word) => `${part} ${name}`.includes(word));
  const faults = words.length === 0 ? FAULTS : FAULTS.filter(isChosen);
  if (faults.length === 0) throw new Error(`no fault has "${words.join('" or "')}" in its name`);
  for (const fault of faults) patched(readFileSync(join(HOME, fault.file), 'utf8'), fault, fault.wrong);
  const caught = await countCaught(faults, Number(values.seed), Number(values.runs));
  write('stdout', `\nCaught ${caught} of ${faults.length}.\n`);
  process.exitCode = caught >= WANTED_SHARE * faults.length ? 0 : 1;
} catch (error) {
  showError(messageOf(error));
  process.exitCode = 1;
}

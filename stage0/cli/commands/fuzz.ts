import { randomInt } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import type * as Fuzzer from '../../fuzz/index.js';
import { writeAtomically } from '../../host/node/atomic-write.js';
import { diskFiles, reasonOf } from '../../host/sources/node/disk-files.js';
import { FUZZ_PATH, HOME } from '../../host/node/home.js';
import { Status } from '../../host/types.js';
import { Workspace } from '../../host/sources/workspace.js';
import { type Call, type Command, WrongCall } from '../command.js';
import { statusLine } from '../progress.js';
import { showDiagnostics, CommandError, write } from '../terminal.js';

const DEFAULT_RUNS = 2000;
const DEFAULT_FOLDER = 'fuzz-findings';
const LARGEST_SEED = 2 ** 32 - 1;
const MOST_JOBS = 256;
const FOUND = 1;

function wholeNumber(call: Call, name: string, least: number, most: number = 2 ** 31): number | undefined {
  const text = call.value(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new WrongCall(`\`${name}\` takes a whole number from ${least} to ${most}, not \`${text}\``);
}

function shardOf(call: Call): Fuzzer.FuzzOptions['shard'] {
  const text = call.value('--shard');
  if (text === undefined) return undefined;
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new WrongCall(`\`--shard\` takes I/N with I from 1 to N, not \`${text}\``);
  if (!call.has('--seed')) throw new WrongCall('`--shard` needs `--seed`', 'All shards must split the same campaign.');
  return { index, count };
}

async function replayFile(fuzzer: typeof Fuzzer, file: string, mayBeRejected: boolean): Promise<number> {
  const workspace = new Workspace({ file }, diskFiles('.'), diskFiles(HOME));
  const obstacles = workspace.obstacles();
  showDiagnostics(obstacles);
  if (obstacles.length > 0) return Status.rejected;
  const fault = await fuzzer.replay(workspace.text(file), { mayBeRejected });
  write('stdout', fault ? `${fault.step}: ${fault.detail}\n` : 'No oracle finds a fault.\n');
  return fault ? FOUND : Status.ok;
}

function save(fuzzer: typeof Fuzzer, finding: Fuzzer.Finding, seed: number, folder: string): void {
  const path = join(folder, `${seed}-${finding.number}-${finding.sort.replace(' ', '-')}.th`);
  const text = fuzzer.findingFile(finding, seed, path);
  try {
    mkdirSync(folder, { recursive: true });
    writeAtomically(path, text);
  } catch (error) {
    write('stdout', text);
    throw new CommandError(`cannot write ${path}: ${reasonOf(error)}`);
  }
  write('stdout', `${path}: ${finding.step}: ${finding.detail}\n  ${fuzzer.replayCommand(finding, seed, path)}\n`);
}

async function campaign(fuzzer: typeof Fuzzer, call: Call): Promise<number> {
  const seed = wholeNumber(call, '--seed', 0, LARGEST_SEED) ?? randomInt(LARGEST_SEED);
  const seconds = wholeNumber(call, '--time', 1);
  const options: Fuzzer.FuzzOptions = {
    seed,
    seconds,
    runs: wholeNumber(call, '--runs', 1) ?? (seconds === undefined ? DEFAULT_RUNS : undefined),
    shard: shardOf(call),
    jobs: wholeNumber(call, '--jobs', 1, MOST_JOBS),
    maxFindings: wholeNumber(call, '--max-findings', 1),
    costs: call.has('--costs'),
  };
  write('stderr', `Fuzzing with seed ${seed}\n`);
  const status = statusLine();
  const tally = await fuzzer.fuzz({
    ...options,
    onProgress: (soFar) => status.show(fuzzer.progressLine(soFar)),
    onFinding(finding) {
      status.clear();
      save(fuzzer, finding, seed, call.value('--out') ?? DEFAULT_FOLDER);
    },
  }).finally(status.clear);
  write('stdout', fuzzer.summary(tally));
  return tally.findings.length > 0 ? FOUND : Status.ok;
}

export const command: Command = {
  usage: 'fuzz [OPTIONS] [FILE.th]',
  description: 'Generates programs and compares all engines on them, or on one file. Exits with 1 on a finding.',
  options: [
    { name: '--seed', value: 'N', help: 'Gives the same programs anywhere; random by default' },
    { name: '--runs', value: 'N', help: `How many programs; ${DEFAULT_RUNS} unless --time is given` },
    { name: '--time', value: 'SECONDS', help: 'Start no more programs after this long' },
    { name: '--shard', value: 'I/N', help: 'Run only part I of N of the campaign' },
    { name: '--jobs', value: 'N', help: 'How many threads; one for each core by default' },
    { name: '--out', value: 'DIR', help: `Where findings go; ${DEFAULT_FOLDER} by default` },
    { name: '--max-findings', value: 'N', help: 'Stop at this many; 5 by default' },
    { name: '--costs', help: 'Generate only update loops, and count what they copy' },
    { name: '--may-reject', help: 'With a file: it is no finding if the checker rejects it' },
  ],
  examples: [
    ['fuzz --time 60', 'Fuzz for a minute'],
    ['fuzz --seed 7 --runs 100000 --shard 2/4', 'Run the second quarter of a campaign'],
    ['fuzz --costs --runs 500', 'Look for updates that copy more than they should'],
    ['fuzz fuzz-findings/7-412-program.th', 'Replay a finding'],
  ],
  async run(call) {
    call.allowOperands(1);
    const [file] = call.operands;
    const misplaced = command.options.find(({ name }) => call.has(name) && (name === '--may-reject') === !file);
    if (misplaced) throw new WrongCall(`\`${misplaced.name}\` ${file ? 'does not go with' : 'needs'} a file`);
    // The interpreter's closures are new for each batch, and V8 would spend a third of the time optimising them.
    setFlagsFromString('--interrupt-budget=4000000');
    // A bundle of its own keeps the fuzzer out of every other command's start.
    const fuzzer = (await import(pathToFileURL(join(HOME, FUZZ_PATH)).href)) as typeof Fuzzer;
    return file ? replayFile(fuzzer, file, call.has('--may-reject')) : campaign(fuzzer, call);
  },
};

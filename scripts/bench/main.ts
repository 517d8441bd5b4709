/** `npm run bench`. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../stage0/host/diagnostics.js';
import { writeAtomically } from '../../stage0/host/node/atomic-write.js';
import { chart } from './chart.js';
import { writePage } from './page.js';
import { bundleProbe, type Peer, PEERS } from './peers.js';
import { CACHE } from './processes.js';
import { race, type Race, type Settings, titleOf } from './race.js';
import { memoryTable, targetTable, timeTable } from './tables.js';
import { raceVerdicts } from './targets.js';
import { TOOLS } from './tools.js';
import { type Suite, SUITES, WORKLOADS } from './workloads.js';

const namesOf = (items: readonly { name: string }[]): string => items.map(({ name }) => name).join(' ');

const USAGE = `Usage: npm run bench -- [OPTIONS] [NAME...]

A NAME is a suite, a workload or a tool. With none, all are measured; the tools only when --peers is not given.
${SUITES.map(({ name, workloads }) => `  ${`${name}:`.padEnd(10)}${namesOf(workloads)}`).join('\n')}
  Tools:    ${namesOf(TOOLS)}

  --peers A,B    Run only these: ${namesOf(PEERS)}
  --repeats N    Take the median of N runs (5)
  --cpu          Report processor time, which a busy machine disturbs less than elapsed time
  --v8=FLAGS     Give more V8 flags to every peer on Node
  --write        Measure everything, and put the figures in docs/performance.md`;

const OPTIONS = {
  peers: { type: 'string' },
  repeats: { type: 'string', default: '5' },
  cpu: { type: 'boolean' },
  v8: { type: 'string', default: '' },
  write: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

function requireKnown(names: readonly string[], known: readonly { name: string }[]): void {
  const unknown = names.find((name) => !known.some((item) => item.name === name));
  if (unknown !== undefined) throw new Error(`\`${unknown}\` is none of: ${namesOf(known)}`);
}

function isInstalled(peer: Peer): boolean {
  const lacking = peer.lacks?.();
  if (lacking) console.error(`${peer.title} is left out: it needs ${lacking}.`);
  return !lacking;
}

/** The suites, each with only the workloads that the names ask for. */
function chosenSuites(names: readonly string[]): Suite[] {
  const isChosen = (name: string): boolean => names.length === 0 || names.includes(name);
  return SUITES
    .map((suite) => ({ ...suite, workloads: suite.workloads.filter((one) => [suite.name, one.name].some(isChosen)) }))
    .filter(({ workloads }) => workloads.length > 0);
}

const runsIn = (peer: Peer, { name, peers }: Suite): boolean =>
  (peer.onlyIn ?? name) === name && (peers?.includes(peer.name) ?? true);

function racesOf(suite: Suite, installed: readonly Peer[], settings: Settings): Race[] {
  const peers = installed.filter((peer) => runsIn(peer, suite));
  return [...new Set(peers.map(({ league }) => league))]
    .map((league) => race(suite, peers.filter((peer) => peer.league === league), settings));
}

function bench(): void {
  const { values, positionals: names } = parseArgs({ allowPositionals: true, options: OPTIONS });
  if (values.help) return console.log(USAGE);
  const peerNames = values.peers?.split(',');
  requireKnown(names, [...SUITES, ...WORKLOADS, ...TOOLS]);
  requireKnown(peerNames ?? [], PEERS);
  if (!/^[1-9]\d*$/.test(values.repeats)) throw new Error('`--repeats` takes a whole number above 0');
  if (values.write && (names.length > 0 || peerNames || values.v8)) {
    throw new Error('`--write` measures everything as it ships, so it takes no names, `--peers` or `--v8`');
  }
  const clock = values.cpu ? 'cpuMs' : 'wallMs';
  const settings: Settings = { repeats: Number(values.repeats), clock, v8Flags: values.v8 };
  const suites = chosenSuites(names);
  const tools = TOOLS.filter(({ name }) => (names.length === 0 ? !peerNames : names.includes(name)));

  mkdirSync(CACHE, { recursive: true });
  bundleProbe();
  const wanted = PEERS.filter(({ name }) => peerNames?.includes(name) ?? true);
  const peers = wanted.filter((peer) => suites.some((suite) => runsIn(peer, suite))).filter(isInstalled);
  const races = suites.flatMap((suite) => racesOf(suite, peers, settings));
  const verdicts = [...races.flatMap(raceVerdicts), ...tools.map((tool) => tool.measure(settings))];

  for (const result of races) console.log(`\n${titleOf(result)}\n\n${timeTable(result)}\n\n${memoryTable(result)}`);
  if (verdicts.length > 0) console.log(`\n${targetTable(verdicts)}`);
  if (values.write) {
    writePage(races, verdicts, settings);
  } else if (races.length > 0) {
    writeAtomically(join(CACHE, 'chart.svg'), chart(races));
    console.log('\nThe chart is .cache/bench/chart.svg.');
  }
}

try {
  bench();
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
}

/** What operators and traits cost when compiled: a ray tracer that uses them, against its twin that does not. */
import { type Peer, PEERS } from './peers.js';
import { race, type Settings } from './race.js';
import { ratioVerdict, type Verdict } from './targets.js';
import type { Workload } from './workloads.js';

export const TRACERS: readonly Workload[] = ['trait-tracer', 'plain-tracer']
  .map((name) => ({ name, sizes: { compiled: 1_000_000, interpreted: 25_000, tiny: 400 }, allocates: false }));

/** The twins race as two peers, so that they take turns and must give one result. */
export function abstraction(settings: Settings): Verdict {
  const [theta] = PEERS;
  const peers = TRACERS.map((twin): Peer =>
    ({ ...theta, name: twin.name, title: twin.name, prepare: (_, size, flags) => theta.prepare(twin, size, flags) }));
  const { rows } = race({ name: 'everyday', workloads: TRACERS.slice(0, 1) }, peers, settings);
  const [ours, theirs] = rows[0].scores.map(({ ms }) => ms);
  const what = 'A ray tracer with operators and a trait ÷ its plain twin, compiled';
  return ratioVerdict(what, 1.05, ours / theirs, `${ours.toFixed(0)} ms, ${theirs.toFixed(0)} ms`);
}

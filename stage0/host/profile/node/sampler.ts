/** Runs a module that was built for a profile, under V8's sampling profiler. */
import { type Profiler, Session } from 'node:inspector';
import type { CopyingLine, Profile, ProfiledFunction, ProfileNode } from '../../../interpreter/index.js';
import type { Instance } from '../../engines/wasm-engine.js';
import type { Workspace } from '../../sources/workspace.js';
import type { Ending } from '../../types.js';
import { FunctionNames, HOST } from '../names.js';
import { copiesMade, profileSectionOf } from '../section.js';

const INTERVAL_MICROSECONDS = 500;
const ROOT = 0;

/** A session with its own thread answers at once. */
function sampled(run: () => Ending): [Ending, Profiler.Profile] {
  const session = new Session();
  session.connect();
  try {
    let samples: Profiler.Profile | undefined;
    session.post('Profiler.enable');
    session.post('Profiler.setSamplingInterval', { interval: INTERVAL_MICROSECONDS });
    session.post('Profiler.start');
    const ending = run();
    session.post('Profiler.stop', (_, result) => (samples = result.profile));
    return [ending, samples!];
  } finally {
    session.disconnect();
  }
}

/** V8's tree in Theta's names. Recursion is folded, and JavaScript counts only where the program has called it. */
function renamed({ nodes: frames, samples = [], timeDeltas = [] }: Profiler.Profile, names: FunctionNames): Profile {
  const functions: ProfiledFunction[] = [];
  const nodes: ProfileNode[] = [{ callee: -1, parent: -1 }];
  const [callees, children] = [new Map<string, number>(), new Map<string, number>()];
  const numberIn = (numbers: Map<string, number>, key: string, add: () => number): number =>
    numbers.get(key) ?? numbers.set(key, add() - 1).get(key)!;
  const below = (parent: number, { functionName, url }: Profiler.ProfileNode['callFrame']): number => {
    const isHost = parent !== ROOT && !url.startsWith('wasm:') && url !== '';
    const called = isHost ? { name: HOST, path: '', line: 0, column: 0 } : names.of(functionName.replace(/^\$/, ''));
    if (!called || (!isHost && !url.startsWith('wasm:'))) return parent;
    const callee = numberIn(callees, JSON.stringify(called), () => functions.push(called));
    if (nodes[parent].callee === callee) return parent;
    return numberIn(children, `${parent} ${callee}`, () => nodes.push({ callee, parent }));
  };
  const byId = new Map(frames.map((frame) => [frame.id, frame]));
  const nodeOf = new Map<number, number>();
  const visit = ({ id, callFrame, children: ids = [] }: Profiler.ProfileNode, parent: number): void => {
    nodeOf.set(id, below(parent, callFrame));
    for (const child of ids) visit(byId.get(child)!, nodeOf.get(id)!);
  };
  visit(frames[0], ROOT);
  // A sample lasts until the next. Those outside the module are the profiler's own start and end.
  const timed = samples.map((id, i) => ({ node: nodeOf.get(id)!, ms: Math.max(timeDeltas[i + 1] ?? 0, 0) / 1000 }));
  const isInside = ({ node }: { node: number }): boolean => node !== ROOT;
  return { functions, nodes, samples: timed.slice(timed.findIndex(isInside), timed.findLastIndex(isInside) + 1) };
}

export function runWithProfile(
  module: WebAssembly.Module,
  instance: Instance,
  workspace: Workspace,
): Ending & { profile: Profile } {
  const section = profileSectionOf(module);
  const [ending, samples] = sampled(() => instance.start());
  const lines = new Map<string, CopyingLine>();
  for (const { file, offset, items, copies } of copiesMade(section, instance.exports.memory as WebAssembly.Memory)) {
    const { line, lineText: text } = workspace.place(file, offset, offset);
    const key = `${file}:${line}`;
    const known = lines.get(key) ?? { items: 0, copies: 0 };
    lines.set(key, { path: file, line, text, items: known.items + items, copies: known.copies + copies });
  }
  const times = renamed(samples, new FunctionNames(section, workspace));
  return { ...ending, profile: { ...times, copying: [...lines.values()] } };
}

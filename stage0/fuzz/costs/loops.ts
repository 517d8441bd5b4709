/** An update loop: a large value at the end of a chain of containers, which each round changes a little. */
import type { Dice } from '../generate/dice.js';
import { CONTAINERS } from './containers.js';
import { LEAVES } from './leaves.js';

/** One container of the chain. */
export interface Link {
  readonly container: string;
  readonly update: string;
  /** It has as many parts as the loop has rounds, in place of two. */
  readonly isWide: boolean;
  /** Its index or key gets a name before the update. */
  readonly namesKey: boolean;
  /** A function of its own changes its part. */
  readonly hasHelper: boolean;
}

export interface UpdateLoop {
  /** The outermost first. */
  readonly chain: readonly Link[];
  readonly leaf: string;
  /** If there are two, the rounds take turns. */
  readonly changes: readonly string[];
  readonly isRecursive: boolean;
}

const CONTAINER_WEIGHTS = Object.keys(CONTAINERS).map((name) =>
  [{ list: 6, struct: 4, dict: 3, tuple: 2 }[name] ?? 1, name] as const);

function randomLink(dice: Dice, mayBeWide: boolean): Link {
  const container = dice.weighted(CONTAINER_WEIGHTS);
  const { key, updates, sweeps } = CONTAINERS[container];
  const isWide = mayBeWide && key !== undefined && dice.percent(40);
  const update = dice.pick(Object.keys({ ...updates, ...(!isWide && sweeps) }));
  return { container, update, isWide, namesKey: key !== undefined && dice.percent(40), hasHelper: dice.percent(25) };
}

export function randomLoop(dice: Dice): UpdateLoop {
  const depth = dice.weighted([[3, 0], [5, 1], [4, 2], [2, 3]]);
  const wide = dice.between(0, depth);
  const leaf = dice.weighted([[6, 'list'], [1, 'text'], [1, 'text beyond ASCII'], [2, 'dict']]);
  return {
    chain: Array.from({ length: depth }, (_, level) => randomLink(dice, level === wide)),
    leaf,
    changes: dice.shuffled(Object.keys(LEAVES[leaf].changes)).slice(0, dice.percent(25) ? 2 : 1),
    isRecursive: dice.percent(35),
  };
}

const first = (table: object): string => Object.keys(table)[0];

function* candidatesBelow(loop: UpdateLoop): Generator<UpdateLoop> {
  const { chain, leaf, changes } = loop;
  for (const level of chain.keys()) yield { ...loop, chain: chain.toSpliced(level, 1) };
  for (const change of changes) yield { ...loop, changes: [change] };
  yield { ...loop, leaf: first(LEAVES), changes: [first(LEAVES[first(LEAVES)].changes)] };
  yield { ...loop, changes: [first(LEAVES[leaf].changes)] };
  yield { ...loop, isRecursive: false };
  for (const [level, link] of chain.entries()) {
    const simplifications: Partial<Link>[] = [
      { hasHelper: false }, { isWide: false }, { namesKey: false },
      { update: first(CONTAINERS[link.container].updates) },
      ...(link.container.startsWith('dict') ? [{ container: 'dict' }] : []),
    ];
    for (const simpler of simplifications) yield { ...loop, chain: chain.with(level, { ...link, ...simpler }) };
  }
}

/** Loops that are one step simpler. Shrinking the text instead could give a program that has every right to copy. */
export function simplerLoops(loop: UpdateLoop): UpdateLoop[] {
  const known = JSON.stringify(loop);
  return [...candidatesBelow(loop)].filter((simpler) => JSON.stringify(simpler) !== known);
}

import type { NativeCode } from '../machine.js';
import { DICT } from './dict.js';
import { LIST } from './list.js';
import { PRIMITIVES } from './primitives.js';
import { STRING } from './string.js';
import { worldPrimitives, type World } from './world.js';

export type Natives = Readonly<Record<string, NativeCode>>;

/** By full name. */
export type NativeTable = ReadonlyMap<string, NativeCode>;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Faster versions of functions that the library also has in Theta. */
export const SHORTCUTS: Readonly<Record<string, Natives>> = {
  'Theta.List': LIST,
  'Theta.String': STRING,
  'Theta.Prelude': { show: PRIMITIVES.show, compare: PRIMITIVES.compare },
  'Theta.Internal.NumberText': { format: (number) => (typeof number === 'number' ? String(number) : undefined) },
  'Theta.Internal.NumberReader': {
    read: (text) => (typeof text !== 'string' ? undefined : DECIMAL.test(text) ? Number(text) : NaN),
  },
  'Theta.Internal.FixedText': {
    format: (number, places) => (typeof number === 'number' && typeof places === 'number' ? number.toFixed(places) : undefined),
  },
};

export function createNatives(world: World, withShortcuts: boolean): NativeTable {
  const capsules: Record<string, Natives> = {
    'Theta.Internal.Primitive': { ...PRIMITIVES, ...worldPrimitives(world) },
    'Theta.Dict': DICT,
    ...(withShortcuts ? SHORTCUTS : {}),
  };
  return new Map(
    Object.entries(capsules).flatMap(([capsule, natives]) =>
      Object.entries(natives).map(([name, code]): [string, NativeCode] => [`${capsule}.${name}`, code]),
    ),
  );
}

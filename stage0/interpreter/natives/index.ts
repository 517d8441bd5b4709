import type { NativeCode } from '../machine.js';
import { asNumber, isBelow } from '../values/expect.js';
import { BINARY } from './binary.js';
import { readDecimal } from './decimal.js';
import { DICT } from './dict.js';
import { diskPrimitives } from './disk.js';
import { JSON_TEXT } from './json.js';
import { LIST } from './list.js';
import { MATH } from './math/index.js';
import { LIMBS, NATURAL, NATURAL_TEXT } from './naturals.js';
import { OFFSETS } from './offsets.js';
import { PRIMITIVES } from './primitives.js';
import { STRING } from './string.js';
import { worldPrimitives, type World } from './world.js';

export type Natives = Readonly<Record<string, NativeCode>>;

/** By full name. */
export type NativeTable = ReadonlyMap<string, NativeCode>;

export const PRIMITIVE = 'Theta.Internal.Primitive';

/** Faster versions of functions that the library also has in Theta. */
export const SHORTCUTS: Readonly<Record<string, Natives>> = {
  'Theta.List': LIST,
  'Theta.String': STRING,
  'Theta.Math': MATH,
  'Theta.Json': JSON_TEXT,
  'Theta.Internal.Natural': NATURAL,
  'Theta.Internal.NaturalText': NATURAL_TEXT,
  'Theta.Internal.NumberText': { format: (number) => String(asNumber(number)) },
  'Theta.Internal.NumberReader': { read: (text) => (typeof text === 'string' ? readDecimal(text) : undefined) },
  'Theta.Internal.FixedText': {
    format: (number, places) => (isBelow(places, 101) ? asNumber(number).toFixed(places) : undefined),
  },
};

export function createNatives(world: World, withShortcuts: boolean): NativeTable {
  const lastError = { errno: 0 };
  const capsules: Record<string, Natives> = {
    [PRIMITIVE]: { ...PRIMITIVES, ...worldPrimitives(world, lastError) },
    'Theta.Internal.Binary': BINARY,
    'Theta.Internal.Disk': diskPrimitives(world.files, lastError),
    'Theta.Internal.Limbs': LIMBS,
    'Theta.Internal.Offsets': OFFSETS,
    'Theta.Dict': DICT,
    ...(withShortcuts ? SHORTCUTS : {}),
  };
  return new Map(
    Object.entries(capsules).flatMap(([capsule, natives]) =>
      Object.entries(natives).map(([name, code]): [string, NativeCode] => [`${capsule}.${name}`, code]),
    ),
  );
}

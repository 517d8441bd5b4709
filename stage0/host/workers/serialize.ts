/**
 * Carries the values of externs between threads. Posting them as they are would overflow the stack on a deep one,
 * throw on a function, and drop a class's getters, so each object goes into a table and is referred to by index.
 */

import { isPlainObject } from '../../interpreter/marshal/choose.js';
import { seal, unseal } from '../../interpreter/marshal/opaque.js';

/** A primitive, or `[index]` for the object at that index of the table. */
type Slot = unknown;

interface Entry {
  readonly form:
    | 'array' | 'set' | 'map' | 'record' | 'instance' | 'opaque' | 'typedArray' | 'function' | 'symbol' | 'promise';
  /**
   * The items. For a map, a record or an instance of a class, keys and values alternate. An opaque struct has its name
   * and then its fields. A typed array is posted whole, as the only item.
   */
  readonly slots: Slot[];
}

export interface Serialized {
  readonly root: Slot;
  readonly table: readonly Entry[];
}

function fieldsOf(record: object): unknown[] {
  const keys = new Set(Object.keys(record));
  let above: unknown = Object.getPrototypeOf(record);
  for (; above && above !== Object.prototype; above = Object.getPrototypeOf(above)) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(above))) if (get) keys.add(key);
  }
  return [...keys].flatMap((key) => [key, (record as Record<string, unknown>)[key]]);
}

function opened(value: unknown): [Entry['form'], unknown[]] {
  if (typeof value !== 'object') return [typeof value as 'function' | 'symbol', []];
  if (Array.isArray(value)) return ['array', Array.from(value)];
  if (value instanceof Set) return ['set', [...value]];
  if (value instanceof Map) return ['map', [...value].flat()];
  if (value instanceof Promise) return ['promise', []];
  const sealed = unseal(value);
  if (sealed) return ['opaque', [sealed.name, ...sealed.fields]];
  return [isPlainObject(value!) ? 'record' : 'instance', fieldsOf(value!)];
}

export function serialize(whole: unknown): Serialized {
  const places = new Map<unknown, [number]>();
  const slotOf = (value: unknown): Slot => {
    if (Object(value) !== value && typeof value !== 'symbol') return value;
    if (!places.has(value)) places.set(value, [places.size]);
    return places.get(value);
  };
  const root = slotOf(whole);
  const table: Entry[] = [];
  for (const value of places.keys()) {
    if (ArrayBuffer.isView(value)) {
      table.push({ form: 'typedArray', slots: [value] });
    } else {
      const [form, parts] = opened(value);
      table.push({ form, slots: parts.map(slotOf) });
    }
  }
  return { root, table };
}

/** A function, a symbol or a promise arrives as an empty one, so that the type error can still say what it was. */
const EMPTY: Record<Entry['form'], (slots: Slot[]) => unknown> = {
  array: () => [],
  set: () => new Set(),
  map: () => new Map(),
  record: () => ({}),
  instance: () => Object.create({}) as object,
  opaque: ([name]) => seal({ name: name as string, fields: [] }),
  typedArray: ([whole]) => whole,
  function: () => () => {},
  symbol: () => Symbol(),
  promise: () => Promise.resolve(),
};

const AS_IF_ASSIGNED = { enumerable: true, writable: true, configurable: true };

export function deserialize({ root, table }: Serialized): unknown {
  const objects = table.map(({ form, slots }) => EMPTY[form](slots));
  const valueOf = (slot: Slot): unknown => (Array.isArray(slot) ? objects[slot[0] as number] : slot);
  for (const [place, { form, slots }] of table.entries()) {
    const object = objects[place];
    if (form === 'opaque') unseal(object)!.fields.push(...slots.slice(1).map(valueOf));
    if (form === 'opaque' || form === 'typedArray') continue;
    for (let i = 0; i < slots.length; i++) {
      const part = valueOf(slots[i]);
      if (form === 'array') (object as unknown[]).push(part);
      else if (form === 'set') (object as Set<unknown>).add(part);
      else if (form === 'map') (object as Map<unknown, unknown>).set(part, valueOf(slots[++i]));
      else Object.defineProperty(object, part as string, { value: valueOf(slots[++i]), ...AS_IF_ASSIGNED });
    }
  }
  return valueOf(root);
}

/** Calls to the host. Lists and tuples cross as arrays, dicts as Maps, structs as plain objects, symbols as strings. */
import type * as Tree from '../syntax/tree.js';
import { Exit, illTyped, panic } from './errors.js';
import type { Names } from './linking/names.js';
import { alternatives, readType, spell, type Type, type Written } from './linking/types.js';
import type { NativeCode } from './machine.js';
import { isStackOverflow } from './trace.js';
import { Dict, EMPTY_DICT } from './values/dict.js';
import { List } from './values/list.js';
import { textFrom, WideText } from './values/text.js';
import { Sym, symbol, tupleShape, VOID, type Shape, type Value } from './values/value.js';

export type HostFunction = (...values: never[]) => unknown;

/** By capsule, then by name. */
export type Host = Readonly<Record<string, Readonly<Record<string, HostFunction>>>>;

function toHost(value: Value): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof List) return value.toArray().map(toHost);
  if (value instanceof WideText) return value.units;
  if (value instanceof Sym) return value.name;
  if (value instanceof Dict) return new Map(value.entries().map((entry) => [toHost(entry.key), toHost(entry.value)]));
  if (value === VOID) return undefined;
  if (!Array.isArray(value)) throw panic('a function cannot be passed to the host');
  const [{ isTuple, labels }, ...fields] = value;
  const crossing = fields.map(toHost);
  return isTuple ? crossing : Object.fromEntries(labels.map((label, index) => [label, crossing[index]]));
}

/** Gives `undefined` for what is not of its type. */
type Reader = (given: unknown) => Value | undefined;

const readText: Reader = (given) => (typeof given === 'string' ? textFrom(given) : undefined);

function readEach(given: readonly unknown[], readerAt: (index: number) => Reader): Value[] | undefined {
  const values = Array.from(given, (item, index) => readerAt(index)(item));
  return values.includes(undefined) ? undefined : (values as Value[]);
}

function readAggregate(shape: Shape, given: readonly unknown[], readers: readonly Reader[]): Value | undefined {
  const fields = given.length === readers.length ? readEach(given, (index) => readers[index]) : undefined;
  return fields && [shape, ...fields];
}

function dictReader(parts: readonly Reader[]): Reader {
  const [readKey, readValue] = parts.length === 1 ? [readText, parts[0]] : parts;
  return (given) => {
    if (!(given instanceof Map)) return undefined;
    let dict = EMPTY_DICT;
    for (const pair of given) {
      const [key, value] = [readKey(pair[0]), readValue(pair[1])];
      if (key === undefined || value === undefined) return undefined;
      dict = dict.put(key, value);
    }
    return dict;
  };
}

function isRecord(given: unknown): given is Record<string, unknown> {
  return typeof given === 'object' && given !== null && !Array.isArray(given) && !(given instanceof Map);
}

function levelReader(type: Type): Reader {
  const parts = 'arguments' in type ? type.arguments.map(reader) : [];
  switch (type.form) {
    case 'Number': return (given) => (typeof given === 'number' ? given : undefined);
    case 'Boolean': return (given) => (typeof given === 'boolean' ? given : undefined);
    case 'String': return readText;
    case 'Void': return (given) => (given === undefined ? VOID : undefined);
    case 'Symbol': return (given) => (typeof given === 'string' ? symbol(given) : undefined);
    case 'symbols': return (given) => type.symbols.find(({ name }) => name === given);
    case 'Dict': return parts.length > 0 ? dictReader(parts) : () => undefined;
    case 'Tuple': return (given) =>
      Array.isArray(given) ? readAggregate(tupleShape(parts.length), given, parts) : undefined;
    case 'List': return (given) => {
      const items = Array.isArray(given) && parts.length > 0 ? readEach(given, () => parts[0]) : undefined;
      return items && List.of(items);
    };
    case 'struct': {
      const { shape, declaration } = type.struct;
      const fields = declaration.fields.map(({ annotation }) => reader({ syntax: annotation, scope: type.scope }));
      return (given) =>
        isRecord(given) ? readAggregate(shape, shape.labels.map((label) => given[label]), fields) : undefined;
    }
    default: return () => undefined;
  }
}

/** Made on first use, as types may recurse. In a union, a string that names one of its symbols is that symbol. */
function reader(written: Written): Reader {
  let readers: Reader[] | undefined;
  return (given) => {
    readers ??= alternatives(written)
      .sort((left, right) => Number(right.form === 'symbols') - Number(left.form === 'symbols'))
      .map(levelReader);
    for (const read of readers) {
      const value = read(given);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

function describeHostValue(given: unknown): string {
  if (given === null || given === undefined) return String(given);
  if (given instanceof Promise) return 'a Promise';
  if (Array.isArray(given)) return 'an array';
  return typeof given === 'object' ? 'an object' : `a ${typeof given}`;
}

export function externFunction(
  { name, annotation }: Tree.ExternDeclaration,
  names: Names,
  host: Host,
): { arity: number; code: NativeCode } {
  const { capsule } = names;
  const fullName = `${capsule.name}.${name.text}`;
  const type = readType({ syntax: annotation, scope: { names } });
  if (type.form !== 'Function' || type.arguments.length === 0) {
    throw illTyped(`the extern ${fullName} must be a function`, capsule.file.place(annotation.at));
  }
  const result = type.arguments.at(-1)!;
  const readResult = readType(result).form === 'Void' ? (): Value => VOID : reader(result);
  const functions = Object.hasOwn(host, capsule.name) ? host[capsule.name] : undefined;
  const isInherited = functions?.[name.text] === (Object.prototype as Record<string, unknown>)[name.text];
  const supplied: unknown = isInherited ? undefined : functions?.[name.text];
  const code: NativeCode = (...values) => {
    if (typeof supplied !== 'function') throw panic(`the host does not supply ${fullName}`);
    const crossing = values.map(toHost);
    let given: unknown;
    try {
      given = supplied.apply(functions, crossing);
    } catch (thrown) {
      if (thrown instanceof Exit || isStackOverflow(thrown)) throw thrown;
      throw panic(`the host's ${fullName} failed: ${thrown instanceof Error ? thrown.message : String(thrown)}`);
    }
    const value = readResult(given);
    if (value !== undefined) return value;
    throw panic(`the host's ${fullName} gave ${describeHostValue(given)}, which is not a ${spell(result.syntax)}`);
  };
  return { arity: type.arguments.length - 1, code };
}

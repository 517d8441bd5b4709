/** The generator's own model of Theta's types. It shares nothing with the checker that it tests. */
import type { Code } from './code.js';

export type Kind =
  | 'Number' | 'String' | 'Boolean' | 'Void' | 'List' | 'Dict' | 'Set' | 'Tuple' | 'Function'
  | 'symbols' | 'struct' | 'union' | 'variable';

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly fallback?: Code;
}

/** The parts of a declared type, in terms of `T` and `E`. A recursive union's first member does not recurse. */
export interface Definition {
  readonly fields?: Field[];
  readonly members?: Type[];
  readonly symbols?: readonly string[];
  readonly isRecursive?: boolean;
}

export interface Type {
  readonly kind: Kind;
  readonly head: string;
  readonly args: readonly Type[];
  /** As it is written; equal for equal types. */
  readonly text: string;
  readonly definition: Definition;
}

export type Bindings = Map<string, Type>;

export function named(kind: Kind, head: string, args: readonly Type[] = [], definition: Definition = {}): Type {
  const text = args.length === 0 ? head : `${head}<${args.map((arg) => arg.text).join(', ')}>`;
  return { kind, head, args, text, definition };
}

export const builtIn = (kind: Kind, ...args: Type[]): Type => named(kind, kind, args);
export const NUMBER = builtIn('Number');
export const STRING = builtIn('String');
export const BOOLEAN = builtIn('Boolean');
export const VOID = builtIn('Void');
export const SYMBOL = named('symbols', 'Symbol', [], { symbols: [':a', ':b', ':ok', ':none', ':if'] });
export const T = named('variable', 'T');
const E = named('variable', 'E');

/** Every generic function has a parameter of this name and of type `T`, so that its body has a value of that type. */
export const WITNESS = 't';

export const listOf = (item: Type): Type => builtIn('List', item);
export const functionOf = (parameters: readonly Type[], result: Type): Type =>
  builtIn('Function', ...parameters, result);
export const symbolType = (symbol: string): Type => named('symbols', symbol, [], { symbols: [symbol] });
export const variadic = (members: readonly Type[]): Type => named('union', 'Variadic', members);

const holder = (head: string, name: string, type: Type): Type =>
  named('struct', head, [type], { fields: [{ name, type: T }] });
const OPTION: Definition = { members: [symbolType(':none'), holder('Some', 'value', T)] };
const RESULT: Definition = { members: [holder('Ok', 'value', T), holder('Err', 'error', E)] };
export const optionOf = (value: Type): Type => named('union', 'Option', [value], OPTION);
export const resultOf = (value: Type, error: Type): Type => named('union', 'Result', [value, error], RESULT);

export const parametersOf = (type: Type): Type[] => type.args.slice(0, -1);
export const returnedBy = (type: Type): Type => type.args.at(-1)!;

export function withArgs({ kind, head, definition }: Type, args: readonly Type[]): Type {
  return named(kind, head, args, definition);
}

export function substitute(type: Type, bindings: Bindings): Type {
  if (type.kind === 'variable') return bindings.get(type.head) ?? type;
  return type.args.length === 0 ? type : withArgs(type, type.args.map((arg) => substitute(arg, bindings)));
}

const bindingsOf = ({ args }: Type): Bindings => new Map(args.map((arg, i) => [[T, E][i].head, arg]));

export function fieldsOf(type: Type): Field[] {
  return (type.definition.fields ?? []).map((field) => ({ ...field, type: substitute(field.type, bindingsOf(type)) }));
}

export function membersOf(type: Type): readonly Type[] {
  if (type.kind !== 'union') return [type];
  return type.definition.members?.map((member) => substitute(member, bindingsOf(type))) ?? type.args;
}

/** Extends `bindings` so that `general` becomes `wanted`, if it can. */
export function unify(general: Type, wanted: Type, bindings: Bindings): boolean {
  if (general.kind === 'variable') {
    if (!bindings.has(general.head)) bindings.set(general.head, wanted);
    return bindings.get(general.head)!.text === wanted.text;
  }
  const isAlike = general.head === wanted.head && general.args.length === wanted.args.length;
  return isAlike && general.args.every((arg, i) => unify(arg, wanted.args[i], bindings));
}

export function variablesIn(type: Type): string[] {
  return type.kind === 'variable' ? [type.head] : type.args.flatMap(variablesIn);
}

export const isClosed = (type: Type): boolean => variablesIn(type).length === 0;

/** Whether it, or any type that its values can hold, passes the test. */
export function holds(type: Type, test: (part: Type) => boolean, seen: Set<string> = new Set()): boolean {
  if (seen.has(type.text)) return false;
  seen.add(type.text);
  const members = type.kind === 'union' ? membersOf(type) : [];
  const parts = [...type.args, ...members, ...fieldsOf(type).map((field) => field.type)];
  return test(type) || parts.some((part) => holds(part, test, seen));
}

export const isComparable = (type: Type): boolean => !holds(type, ({ kind }) => kind === 'Function');

const UNBOUNDED: readonly Kind[] = ['String', 'List', 'Dict', 'Set', 'Function', 'variable'];

/** Whether its values have a fixed size, so that a loop may feed one back into any expression. */
export const isBounded = (type: Type): boolean =>
  !holds(type, ({ kind, definition }) => UNBOUNDED.includes(kind) || definition.isRecursive === true);

/** Whether the type has no subtype but `Never`, so that the checker infers it exactly for any of its expressions. */
export const isPlain = ({ kind, args }: Type): boolean => args.length === 0 && kind !== 'symbols' && kind !== 'union';

/** What the members of a union, and the parameters of overloads, must differ in. */
export function runTimeKind({ kind, head, args }: Type): string {
  return kind === 'struct' ? head : kind === 'Tuple' ? `Tuple${args.length}` : kind;
}

/** The shortest expression of a type; with `isFilled`, one whose collections hold an item. */
export function simplest(type: Type, isFilled: boolean = false): string {
  const inner = (part: Type): string => simplest(part, isFilled);
  const { args } = type;
  switch (type.kind) {
    case 'Number': return '0';
    case 'String': return "''";
    case 'Boolean': return 'false';
    case 'Void': return 'void';
    case 'variable': return WITNESS;
    case 'symbols': return type.definition.symbols![0];
    case 'union': return inner(membersOf(type)[0]);
    case 'List': return isFilled ? `[${inner(args[0])}]` : '[]';
    case 'Set': return isFilled ? `Set.fromList([${inner(args[0])}])` : 'Set.empty()';
    case 'Dict': return isFilled ? `({ [${inner(args[0])}]: ${inner(args[1])} })` : '({})';
    case 'Tuple': return `{ ${args.map(inner).join(', ')} }`;
    case 'struct': return `@${type.head}(${fieldsOf(type).map((field) => inner(field.type)).join(', ')})`;
    case 'Function':
      return `((${parametersOf(type).map(({ text }) => `_<${text}>`).join(', ')}) -> ${inner(returnedBy(type))})`;
  }
}

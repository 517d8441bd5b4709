import { Closure } from '../machine.js';
import { Dict } from '../values/dict.js';
import { List } from '../values/list.js';
import { isText } from '../values/text.js';
import { Sym, tupleShape, VOID, type Shape, type Value } from '../values/value.js';
import { alternatives, type Type, type Written } from './types.js';

export type Tagged = Shape | Sym;

/** The part of a type that can be tested at run time: a value's outermost form, such as "a list" or "a Point". */
export interface Kind {
  readonly includes: (value: Value) => boolean;
  /** The shapes and symbols that it includes; `null` if it includes other values too. */
  readonly tags: readonly Tagged[] | null;
  /** The shapes, symbols and built-in types that it includes; absent if it includes every value. */
  readonly parts?: readonly (Tagged | string)[];
}

export const EVERY_KIND: Kind = { includes: () => true, tags: null };

const TESTS: Partial<Record<Type['form'], Kind['includes']>> = {
  Number: (value) => typeof value === 'number',
  String: isText,
  Boolean: (value) => typeof value === 'boolean',
  Void: (value) => value === VOID,
  Symbol: (value) => value instanceof Sym,
  List: (value) => value instanceof List,
  Dict: (value) => value instanceof Dict,
  Function: (value) => value instanceof Closure,
};

function tagsOf(type: Type): readonly Tagged[] {
  if (type.form === 'symbols') return type.symbols;
  if (type.form === 'struct') return [type.struct.shape];
  return type.form === 'Tuple' ? [tupleShape(type.arguments.length)] : [];
}

function hasTag(tags: readonly Tagged[]): Kind['includes'] {
  const [only] = tags;
  if (tags.length === 1) return (value) => (Array.isArray(value) ? value[0] : value) === only;
  const members = new Set<unknown>(tags);
  return (value) => members.has(Array.isArray(value) ? value[0] : value);
}

export function tupleKind(length: number): Kind {
  const tags = [tupleShape(length)];
  return { includes: hasTag(tags), tags, parts: tags };
}

export function builtInKind(form: 'String' | 'List'): Kind {
  return { includes: TESTS[form]!, tags: null, parts: [form] };
}

/** Whether a value can be of both kinds. */
export function overlap({ parts: ours }: Kind, { parts: theirs }: Kind): boolean {
  if (!ours || !theirs) return true;
  const covers = (whole: Tagged | string, part: Tagged | string): boolean =>
    whole === part || (whole === 'Symbol' && part instanceof Sym);
  return ours.some((one) => theirs.some((other) => covers(one, other) || covers(other, one)));
}

export function kindOf(written: Written): Kind {
  const types = alternatives(written);
  if (types.some(({ form }) => form === 'any')) return EVERY_KIND;
  const tags = types.flatMap(tagsOf);
  const tests = [...types.flatMap(({ form }) => TESTS[form] ?? []), ...(tags.length > 0 ? [hasTag(tags)] : [])];
  return {
    includes: tests.length === 1 ? tests[0] : (value) => tests.some((test) => test(value)),
    tags: types.some(({ form }) => form in TESTS) ? null : tags,
    parts: [...types.flatMap(({ form }) => (form in TESTS ? [form] : [])), ...tags],
  };
}

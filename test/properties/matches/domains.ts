/** Small types with enough of their values listed that trying them all decides what a pattern covers. */
import fc from 'fast-check';

export interface Value {
  readonly text: string;
  readonly tag: string;
  readonly parts: readonly Value[];
}

export interface Pattern {
  readonly text: string;
  readonly takes: (value: Value) => boolean;
}

export interface Domain {
  readonly type: string;
  readonly values: readonly Value[];
  readonly pattern: fc.Arbitrary<Pattern>;
}

const ANY: Pattern = { text: '_', takes: () => true };

const joined = (items: readonly { text: string }[]): string => items.map(({ text }) => text).join(', ');
const allTake = (patterns: readonly Pattern[], values: readonly Value[]): boolean =>
  patterns.every((pattern, i) => pattern.takes(values[i]));

function rows(columns: readonly (readonly Value[])[]): Value[][] {
  return columns.reduce<Value[][]>((sofar, column) => sofar.flatMap((row) => column.map((v) => [...row, v])), [[]]);
}

function domain(type: string, values: readonly Value[], specific: fc.Arbitrary<Pattern>): Domain {
  const either = fc.tuple(specific, specific).map(([a, b]): Pattern => {
    return { text: `${a.text} | ${b.text}`, takes: (value) => a.takes(value) || b.takes(value) };
  });
  const weighted = [{ arbitrary: specific, weight: 5 }, { arbitrary: fc.constant(ANY), weight: 2 }];
  return { type, values, pattern: fc.oneof(...weighted, { arbitrary: either, weight: 1 }) };
}

/** `unnamed` values stand for the endlessly many that no pattern names. */
function scalars(type: string, named: readonly string[], unnamed: readonly string[] = []): Domain {
  const literals = named.map((text): Pattern => ({ text, takes: (value) => value.text === text }));
  const values = [...named, ...unnamed].map((text) => ({ text, tag: type, parts: [] }));
  return domain(type, values, fc.constantFrom(...literals));
}

function product(type: string, fields: readonly Domain[], spell: (inside: string) => string): Domain {
  const values = rows(fields.map((field) => field.values))
    .map((parts) => ({ text: spell(joined(parts)), tag: type, parts }));
  return domain(type, values, fc.tuple(...fields.map((field) => field.pattern)).map((parts) => {
    return { text: spell(joined(parts)), takes: (value) => value.tag === type && allTake(parts, value.parts) };
  }));
}

function union(...members: Domain[]): Domain {
  const kinds = members.map(({ type, values }): Pattern => ({ text: `_<${type}>`, takes: (v) => values.includes(v) }));
  const pattern = fc.oneof(fc.constantFrom(...kinds), ...members.map((member) => member.pattern));
  const type = `Variadic<${members.map((member) => member.type).join(', ')}>`;
  return domain(type, members.flatMap((member) => member.values), pattern);
}

/** Patterns name at most two items at the front and one at the back, so longer lists show nothing new. */
function list(item: Domain): Domain {
  const type = `List<${item.type}>`;
  const values = [0, 1, 2, 3].flatMap((length) => rows(Array.from({ length }, () => item.values)))
    .map((parts) => ({ text: `[${joined(parts)}]`, tag: type, parts }));
  const front = fc.array(item.pattern, { maxLength: 2 });
  const exact = front.map((items): Pattern => ({
    text: `[${joined(items)}]`,
    takes: ({ tag, parts }) => tag === type && parts.length === items.length && allTake(items, parts),
  }));
  const open = fc.tuple(front, fc.array(item.pattern, { maxLength: 1 })).map(([before, after]): Pattern => ({
    text: `[${joined([...before, { text: '...' }, ...after])}]`,
    takes: ({ tag, parts }) => tag === type && parts.length >= before.length + after.length
      && allTake(before, parts) && allTake(after, parts.slice(parts.length - after.length)),
  }));
  return domain(type, values, fc.oneof(exact, open));
}

function dict(item: Domain): Domain {
  const [type, keys] = [`Dict<${item.type}>`, ['x', 'y']];
  const absent: Value = { text: '', tag: 'absent', parts: [] };
  const spell = (entries: readonly ({ text: string } | null)[]): string =>
    `{ ${entries.flatMap((entry, i) => (entry?.text ? [`${keys[i]}: ${entry.text}`] : [])).join(', ')} }`;
  const values = rows(keys.map(() => [absent, ...item.values]))
    .map((parts) => ({ text: spell(parts), tag: type, parts }));
  const asked = fc.tuple(...keys.map(() => fc.option(item.pattern, { freq: 2 }))).filter((all) => all.some(Boolean));
  return domain(type, values, asked.map((entries) => ({
    text: spell(entries),
    takes: ({ tag, parts }) =>
      tag === type && entries.every((entry, i) => !entry || (parts[i] !== absent && entry.takes(parts[i]))),
  })));
}

/** No pattern holds a `c`, so the values with one stand for all the strings between those ends. */
function affixed(): Domain {
  const ends = ['', 'a', 'b', 'ab'];
  const pairs = ends.flatMap((prefix) => ends.map((suffix) => [prefix, suffix]));
  const texts = new Set(pairs.flatMap(([prefix, suffix]) => [prefix + suffix, `${prefix}c${suffix}`]));
  const { values, pattern: literal } = scalars('String', ["''", "'a'", "'ab'", "'aab'"]);
  const others = [...texts].map((text) => ({ text: `'${text}'`, tag: 'String', parts: [] }));
  const affixes = pairs.map(([prefix, suffix]): Pattern => ({
    text: suffix === '' ? `'${prefix}' + _` : prefix === '' ? `_ + '${suffix}'` : `'${prefix}' + _ + '${suffix}'`,
    takes: ({ text }) => new RegExp(`^'${prefix}.*${suffix}'$`).test(text),
  }));
  const all = [...values, ...others.filter(({ text }) => !values.some((value) => value.text === text))];
  return domain('String', all, fc.oneof({ arbitrary: fc.constantFrom(...affixes), weight: 3 }, literal));
}

function tuple(...items: Domain[]): Domain {
  return product(`Tuple<${items.map((item) => item.type).join(', ')}>`, items, (inside) => `{ ${inside} }`);
}

function wrapped(name: string, inner: Domain): Domain {
  return product(`${name}<${inner.type}>`, [inner], (inside) => `@${name}(${inside})`);
}

const boolean = scalars('Boolean', ['true', 'false']);
const number = scalars('Number', ['0', '1'], ['0.5']);
const string = scalars('String', ["''", "'a'"], ["'ab'"]);
const letter = scalars('Variadic<:a, :b, :c>', [':a', ':b', ':c']);
const none = scalars(':none', [':none']);
const option = union(wrapped('Some', boolean), none);

export const DOMAINS: readonly Domain[] = [
  tuple(boolean, letter, boolean),
  tuple(number, option),
  tuple(option, option),
  union(number, string, boolean, letter, none, scalars('Void', ['void'])),
  union(wrapped('Ok', tuple(letter, boolean)), wrapped('Err', string)),
  union(tuple(boolean, boolean), tuple(boolean, boolean, boolean), scalars('Symbol', [':a'], [':z'])),
  list(boolean),
  union(list(option), number),
  tuple(list(boolean), boolean),
  tuple(dict(boolean), boolean),
  affixed(),
  tuple(union(affixed(), none), boolean),
];

/** Completes the name that a line ends in. */
import { PRELUDE, type Shape, type Value } from '../../interpreter/values/value.js';
import type { Session } from './session.js';
import { KEYWORDS, tokensOf } from './tokens.js';

const BUILT_IN_TYPES = ['Boolean', 'Function', 'Never', 'Tuple', 'Variadic', 'Void'];

function isOpaque({ program }: Session, { isTuple, fullName, name }: Shape): boolean {
  const member = isTuple ? undefined : program.capsule(fullName.slice(0, -name.length - 1))?.own('types', name);
  return member?.sort === 'struct' && member.declaration.opaque;
}

function fieldsAt(session: Session, value: Value | undefined, [label, ...rest]: readonly string[]): readonly string[] {
  if (!Array.isArray(value) || isOpaque(session, value[0])) return [];
  if (label === undefined) return value[0].labels;
  const offset = value[0].offsets.get(label);
  return offset === undefined ? [] : fieldsAt(session, value[offset] as Value, rest);
}

function membersOf(session: Session, path: readonly string[]): readonly string[] {
  const { view, program, values } = session;
  const origin = view.names.get(path[0]);
  const member = origin && program.linked(origin.capsule, origin.from).own('values', path[0]);
  if (member?.sort === 'enum') return path.length === 1 ? member.symbols.map(({ name }) => name) : [];
  if (member) return fieldsAt(session, values.get(path[0]), path.slice(1));
  return session.capsuleCalled(path.join('.'))?.publicNames() ?? [];
}

/** The whole words that could stand at the end of the line, and the part of them that is there. */
export function complete(session: Session, line: string): [string[], string] {
  const [typed] = /(?<![\w.])(?:[A-Za-z_][\w.]*)?$/.exec(line) ?? [''];
  const last = tokensOf(line).at(-1);
  if (typed === '' || last?.kind !== 'name') return [[], typed];
  const path = typed.split('.').slice(0, -1);
  const { view, program } = session;
  const standard = session.libraryCapsules().filter((name) => !name.includes('.'));
  const always = [...program.capsule(PRELUDE)!.publicNames(), ...standard, ...BUILT_IN_TYPES, ...KEYWORDS];
  const plain = [...view.names.keys(), ...always];
  const known = path.length === 0 ? plain : membersOf(session, path).map((name) => [...path, name].join('.'));
  return [[...new Set([...known, ...view.prefixes.keys()])].filter((word) => word.startsWith(typed)).sort(), typed];
}

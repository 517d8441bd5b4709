/** Resolves type annotations one level at a time, so that a recursive type needs no special care. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import { symbol, type Sym } from '../values/value.js';
import type { EnumMember, Namespaces, StructMember } from './capsule.js';
import { dotted, type Names } from './names.js';

export interface TypeScope {
  readonly names: Names;
  /** What the parameters of the enclosing alias or struct stand for. */
  readonly parameters?: ReadonlyMap<string, Written | null>;
  readonly localEnum?: (name: string) => EnumMember | undefined;
}

/** A type annotation, with the scope in which its names are resolved. */
export interface Written {
  readonly syntax: Tree.TypeSyntax;
  readonly scope: TypeScope;
}

const BUILT_IN = [
  'Number', 'String', 'Boolean', 'Void', 'Symbol', 'Never', 'List', 'Dict', 'Tuple', 'Function', 'Variadic',
] as const;

/** The outermost level of a type, with aliases seen through. */
export type Type =
  | { readonly form: 'any' }
  | { readonly form: (typeof BUILT_IN)[number]; readonly arguments: readonly Written[] }
  | { readonly form: 'symbols'; readonly symbols: readonly Sym[] }
  | { readonly form: 'struct'; readonly struct: StructMember; readonly scope: TypeScope };

export const ANY: Type = { form: 'any' };

/** Only an alias that expands to itself, as `type A = A` does, goes this deep. */
const MAX_ALIAS_DEPTH = 2000;

function capsuleType(name: string, names: Names): Namespaces['types'] | undefined {
  const capsule = names.capsuleNamed(name);
  return capsule?.own('types', capsule.name.slice(capsule.name.lastIndexOf('.') + 1));
}

export function namedType(
  path: readonly Tree.Name[],
  { names, localEnum }: TypeScope,
): Namespaces['types'] | string | undefined {
  const name = dotted(path);
  if (path.length > 1) {
    const owner = names.capsuleNamed(dotted(path.slice(0, -1)));
    const whole = owner?.own('types', path.at(-1)!.text) ? undefined : capsuleType(name, names);
    if (whole !== undefined) return whole;
    const found = names.qualified('types', path);
    return found?.length === path.length ? found.member : undefined;
  }
  if (names.isTypeParameter(name)) return 'any';
  const declared = localEnum?.(name) ?? names.declared('types', name);
  if (declared !== undefined) return declared;
  if (name === 'Enum') return 'Symbol';
  if (BUILT_IN.some((builtIn) => builtIn === name)) return name;
  if (/^[A-Z]\d*$/.test(name) && !names.capsule.file.inView.has(name)) return 'any';
  const inPrelude = names.prelude('types', name);
  return inPrelude && inPrelude.sort !== 'trait' ? inPrelude : (capsuleType(name, names) ?? inPrelude);
}

export function readType({ syntax, scope }: Written, depth = 0, onAlias?: (fullName: string) => void): Type {
  if (syntax.kind === 'SymbolLiteral') return { form: 'symbols', symbols: [symbol(syntax.name)] };
  const name = dotted(syntax.path);
  const place = scope.names.capsule.file.place(syntax.at);
  if (depth > MAX_ALIAS_DEPTH) throw illTyped(`the type ${name} is defined by itself`, place);
  const parameter = scope.parameters?.get(name);
  if (parameter !== undefined) return parameter === null ? ANY : readType(parameter, depth + 1, onAlias);
  const found = namedType(syntax.path, scope);
  if (found === undefined) throw illTyped(`unknown type ${name}`, place);
  const given = syntax.arguments.map((argument) => ({ syntax: argument, scope }));
  if (typeof found === 'string') {
    const form = BUILT_IN.find((builtIn) => builtIn === found);
    return form === undefined ? ANY : { form, arguments: given };
  }
  if (found.sort === 'trait') throw illTyped(`${name} is a trait, not a type`, place);
  if (found.sort === 'enum') return { form: 'symbols', symbols: found.symbols };
  const parameters = new Map(found.declaration.parameters.map(({ text }, index) => [text, given[index] ?? null]));
  const inner = { names: scope.names.within(found.capsule), parameters };
  if (found.sort === 'struct') return { form: 'struct', struct: found, scope: inner };
  onAlias?.(`${found.capsule.name}.${found.declaration.name.text}`);
  return readType({ syntax: found.declaration.target, scope: inner }, depth + 1, onAlias);
}

/** The full names of the aliases that stand between a written type and what it is. */
export function aliasesOf(written: Written): string[] {
  const names: string[] = [];
  readType(written, 0, (name) => names.push(name));
  return names;
}

/** The types that a value of this one may have, with unions flattened. */
export function alternatives(written: Written, depth = 0): Type[] {
  const type = readType(written, depth);
  return type.form === 'Variadic' ? type.arguments.flatMap((member) => alternatives(member, depth + 1)) : [type];
}

export function structNamed(path: Tree.Name[], scope: TypeScope): StructMember {
  const { at } = path[0];
  const type = readType({ syntax: { kind: 'NamedType', path, arguments: [], at }, scope });
  if (type.form !== 'struct') throw illTyped(`${dotted(path)} is not a struct`, scope.names.capsule.file.place(at));
  return type.struct;
}

export function spell(syntax: Tree.TypeSyntax): string {
  if (syntax.kind === 'SymbolLiteral') return `:${syntax.name}`;
  return dotted(syntax.path) + (syntax.arguments.length > 0 ? `<${syntax.arguments.map(spell).join(', ')}>` : '');
}

/**
 * Makes a file of each part of an input, with capsules of new names that link the earlier ones.
 *
 * The checker and the interpreter read the same files as they would any program's. So a definition never changes:
 * redefining a name only changes what later files link, and old values and functions keep their old types. And a
 * capsule's value is computed once, so no effect runs again.
 */
import type { Piece } from '../../host/sources/mapped-source.js';
import { groupPrefix } from '../../syntax/build.js';
import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { aliasFor, type View } from './view.js';

/** The name that the value of an expression gets. */
export const LAST_VALUE = 'it';

export interface Unit {
  /** The file, less the links that let it see the session. Its last capsule has the name that `unitsOf` gave it. */
  readonly pieces: readonly Piece[];
  /** What that capsule gives the session. */
  readonly names: readonly string[];
  /** Those of them that are values to compute and show. */
  readonly values: readonly string[];
  /** Names that the code declares itself, and that are therefore not linked from earlier inputs. */
  readonly hides?: readonly string[];
  readonly capsules?: readonly string[];
  /** No name leads to an `impl`, so every later input links this one. */
  readonly hasImpls?: boolean;
  readonly link?: { readonly node: Tree.Link; readonly target: string };
}

export type UnitMaker = (name: string, view: View) => Unit;

function boundBy(pattern: Tree.Pattern): string[] {
  switch (pattern.kind) {
    case 'NamePattern':
      return [pattern.name.text];
    case 'AsPattern':
      return [...boundBy(pattern.pattern), pattern.name.text];
    case 'AffixPattern':
      return [pattern.rest.text];
    case 'AnnotatedPattern':
      return boundBy(pattern.pattern);
    case 'EitherPattern':
      return boundBy(pattern.options[0]);
    case 'ListPattern':
      return [...pattern.before.flatMap(boundBy), pattern.rest?.text ?? '_', ...pattern.after.flatMap(boundBy)];
    case 'TuplePattern':
    case 'StructCallPattern':
      return pattern.items.flatMap(boundBy);
    case 'FieldsPattern':
    case 'StructPattern':
      return pattern.fields.flatMap((field) => boundBy(field.pattern));
    default:
      return [];
  }
}

/** All of a session is one scope, so `priv` means nothing in it. */
function spanOf(node: Tree.Member): Tree.Span {
  if (node.kind === 'Link' || !node.private) return node.at;
  return { ...node.at, start: node.at.start + 'priv'.length };
}

/** Nor does `opaque`, though each input is a file of its own. */
function piecesOf(node: Tree.Member): Piece[] {
  const isOpaque = node.kind === 'StructDeclaration' && node.opaque;
  return isOpaque ? ['struct', { ...node.at, start: node.name.at.start }] : [spanOf(node)];
}

/** Wraps a statement in a block, so that `x = x + 1` still sees the earlier `x`. */
function statementUnit(name: string, at: Tree.Span, bound: readonly string[] | undefined): Unit {
  const values = bound?.filter((each) => each !== '_') ?? [LAST_VALUE];
  const result = bound ? [`; { ${[...values, 'void', 'void'].join(', ')} }`] : [];
  const members = values.map((each, i) => `${each} = ${name}_.Input_body${bound ? `[${i}]` : ''}`);
  const body = [`capsule ${name}_ { Input_body = match void { _ -> {`, at, ...result, '} } }'];
  const last = `capsule ${name} { ${[...members, `${EFFECT} = ${name}_.Input_body`].join('; ')} }`;
  return { pieces: [...body, last], names: values, values };
}

/** The member of a statement's capsule that runs it, whether or not it binds anything. */
export const EFFECT = 'Input_effect';

/** Only a member of a capsule can be generic, so a function that may be one is not run in a block. */
function memberUnit(name: string, value: Tree.Span, bound: string): Unit {
  const body = [`capsule ${name}_ { Input_body =`, value, '}'];
  return { pieces: [...body, `capsule ${name} { ${bound} = ${name}_.Input_body }`], names: [bound], values: [bound] };
}

function isName(node: Tree.Statement): boolean {
  return node.kind === 'Reference' || (node.kind === 'Access' && isName(node.target));
}

function isAnnotated(pattern: Tree.Pattern): boolean {
  return pattern.kind === 'AnnotatedPattern' || (pattern.kind === 'NamePattern' && Boolean(pattern.annotation));
}

function unitOfStatement(name: string, node: Tree.Statement): Unit {
  const mayBeGeneric = isName(node) || (node.kind === 'Lambda' && node.parameters.every(isAnnotated));
  if (mayBeGeneric) return memberUnit(name, node.at, LAST_VALUE);
  if (node.kind === 'Destructuring') return statementUnit(name, node.at, boundBy(node.pattern));
  if (node.kind !== 'Binding') return statementUnit(name, node.at, undefined);
  const names = [node.name.text];
  if (isName(node.value) && !node.annotation && names[0] !== '_') return memberUnit(name, node.value.at, names[0]);
  if (node.value.kind !== 'Lambda' || names[0] === '_') return statementUnit(name, spanOf(node), names);
  return { pieces: [`capsule ${name} {`, spanOf(node), '}'], names, values: names, hides: names };
}

function namesOf(member: Tree.Member): string[] {
  if (definesOperator(member) || isImpl(member)) return [];
  return [member, ...(member.kind === 'TraitDeclaration' ? member.methods : [])].map(({ name }) => name.text);
}

function isImpl({ kind }: Tree.Member): boolean {
  return kind === 'ImplDeclaration';
}

function unitOfMembers(name: string, members: readonly Tree.Member[]): Unit {
  const names = members.flatMap(namesOf);
  const pieces = [`capsule ${name} {`, ...members.flatMap(piecesOf), '}'];
  return { pieces, names, values: [], hides: names, hasImpls: members.some(isImpl) };
}

function unitOfCapsules(name: string, nodes: readonly Tree.Capsule[]): Unit {
  const capsules = nodes.map((node) => node.name.text);
  const links = capsules.map((capsule) => `link ${name}.${capsule} as ${aliasFor(capsule)}`);
  const declared = nodes.flatMap(({ name: { text }, bases, members }) => {
    const extended = bases.flatMap(({ at }, index) => [index === 0 ? 'extends' : ',', at]);
    const own = members.filter(({ kind }) => kind !== 'Link').map(({ at }) => at);
    return [`capsule ${name}.${text}`, ...extended, '{', ...own, '}'];
  });
  const hasImpls = nodes.some(({ members }) => members.some(isImpl));
  return { pieces: [...links, ...declared, `capsule ${name} {}`], names: [], values: [], capsules, hasImpls };
}

function unitOfLink(name: string, node: Tree.Link, view: View): Unit {
  const own = node.from ? undefined : view.prefixes.get(node.name.text);
  const target = own?.home ? own.capsule : node.name.text;
  const names = node.names.flatMap(({ at }) => [at, ',']);
  const written = { start: node.name.at.start, end: node.at.end };
  const closer = node.from ? `} from ${JSON.stringify(node.from.text)}` : '}';
  const asWritten = node.group ? [`link ${groupPrefix(node)}.{`, written, closer] : ['link', written];
  const link = own?.home ? [`link ${own.home} link ${target} {`, ...names, '}'] : asWritten;
  return { pieces: [...link, `capsule ${name} {}`], names: [], values: [], link: { node, target } };
}

/** In the order in which they take effect: links, capsules, declarations, and then each statement. */
export function unitsOf({ links, capsules, members, statements }: Tree.Script): UnitMaker[] {
  const declared = new Set(capsules.map(({ name }) => name.text));
  const imports = capsules.flatMap((capsule) => capsule.members.filter((member) => member.kind === 'Link'));
  const linking = (isOwn: boolean): UnitMaker[] =>
    [...links, ...imports]
      .filter((node) => (!node.from && declared.has(node.name.text)) === isOwn)
      .map((node) => (name, view) => unitOfLink(name, node, view));
  return [
    ...linking(false),
    ...(capsules.length > 0 ? [(name: string) => unitOfCapsules(name, capsules)] : []),
    ...linking(true),
    ...(members.length > 0 ? [(name: string) => unitOfMembers(name, members)] : []),
    ...statements.map((node) => (name: string) => unitOfStatement(name, node)),
  ];
}

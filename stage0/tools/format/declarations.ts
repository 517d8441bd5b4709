/** Files, capsules, their members, and statements. */
import { groupPrefix } from '../../syntax/build.js';
import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { valueAfter, where } from './control.js';
import { breakParent, type Doc, group, hardline } from './docs.js';
import { expression } from './expressions.js';
import { annotated, declaredType, destructured } from './patterns.js';
import { BRACED, bracketed, CASES, enclosed, linesOf, sequenceOf, STATEMENTS } from './sequences.js';
import { Source } from './source.js';

const NOWHERE: Tree.Span = { start: 1, end: 1 };

function origin(source: Source, from: Tree.Name | null | undefined): string {
  if (!from) return '';
  return ` from ${/^[\w@/.~-]*$/.test(from.text) ? `'${from.text}'` : source.slice(from.at)}`;
}

/** Whether its `from` stands after its group, and so is not its own. */
function sharesOrigin({ from, at }: Tree.Link): boolean {
  return from !== null && from.at.start >= at.end;
}

function linkTarget(source: Source, node: Tree.Link): Doc {
  const { name, alias, names, all, group: whole, from, at } = node;
  const listed = (): Doc =>
    enclosed(sequenceOf(source, names, at.end, (_, { text }) => text), { ...BRACED, packs: true });
  const opened = all ? ' { * }' : names.length > 0 ? [' ', listed()] : '';
  const isAliasWritten = alias !== null && alias.at.end > name.at.end;
  const own = sharesOrigin(node) ? '' : origin(source, from);
  return [whole ? source.slice(name.at) : name.text, own, isAliasWritten ? ` as ${alias.text}` : '', opened];
}

function link(source: Source, node: Tree.Link): Doc {
  return ['link ', linkTarget(source, node)];
}

/** One `link` statement: a single link, or the items of a group. */
function linkStatement(source: Source, items: readonly Tree.Link[]): Doc {
  const [first] = items;
  if (!first.group) return link(source, first);
  const style = { ...BRACED, packs: items.every(({ names }) => names.length === 0), keepsRows: true };
  const listed = enclosed(sequenceOf(source, items, first.group.end, linkTarget), style);
  return ['link ', groupPrefix(first), '.', listed, origin(source, items.find(sharesOrigin)?.from)];
}

/** The links of each statement, by the offset at which it starts. */
function linkStatements(links: readonly Tree.Link[]): Map<number, Tree.Link[]> {
  const statements = new Map<number, Tree.Link[]>();
  for (const node of links) {
    const { start } = node.group ?? node.at;
    if (!statements.get(start)?.push(node)) statements.set(start, [node]);
  }
  return statements;
}

function generic({ name, parameters }: { name: Tree.Name; parameters: Tree.Name[] }): string {
  return parameters.length === 0 ? name.text : `${name.text}<${parameters.map(({ text }) => text).join(', ')}>`;
}

function field(source: Source, node: Tree.FieldDeclaration): Doc {
  return [annotated(source, node.name, node.annotation), node.default ? [' =', valueAfter(source, node.default)] : ''];
}

function methods(source: Source, node: Tree.TraitDeclaration | Tree.ImplDeclaration): Doc {
  const methods = linesOf<Tree.MethodDeclaration | Tree.Binding>(source, node.methods, node.at.end, declaration);
  return enclosed(methods, STATEMENTS);
}

function declaration(source: Source, node: Exclude<Tree.Member, Tree.Link> | Tree.MethodDeclaration): Doc {
  const { end } = node.at;
  switch (node.kind) {
    case 'Binding': {
      const keyword = definesOperator(node) ? 'operator ' : '';
      return [keyword, annotated(source, node.name, node.annotation), ' =', valueAfter(source, node.value)];
    }
    case 'StructDeclaration': {
      const fields = enclosed(linesOf(source, node.fields, end, field), CASES);
      return [node.opaque ? 'opaque ' : '', 'struct ', generic(node), ' ', fields];
    }
    case 'EnumDeclaration': {
      const members = sequenceOf(source, node.members, end, (_, { text }) => `:${text}`);
      return ['enum ', node.name.text, ' ', enclosed(members, { ...BRACED, packs: true })];
    }
    case 'TraitDeclaration':
      return ['trait ', generic(node), where(source, node.requirements), ' ', methods(source, node)];
    case 'ImplDeclaration':
      return ['impl ', declaredType(source, node.head), where(source, node.requirements), ' ', methods(source, node)];
    case 'MethodDeclaration':
      return [node.name.text, '<', declaredType(source, node.annotation), '>'];
    case 'AliasDeclaration':
      return ['type ', generic(node), ' = ', declaredType(source, node.target)];
    case 'ExternDeclaration':
      return ['extern ', node.name.text, '<', declaredType(source, node.annotation), '>'];
  }
}

export function statement(source: Source, node: Tree.Statement | Tree.Member): Doc {
  if (node.kind === 'Link') return link(source, node);
  if (node.kind === 'Destructuring') return [destructured(source, node.pattern), ' =', valueAfter(source, node.value)];
  if ('private' in node) return [node.private ? 'priv ' : '', declaration(source, node)];
  return expression(source, node);
}

function capsule(source: Source, { name, bases, members, at }: Tree.Capsule): Doc {
  const body = bracketed(linesOf(source, members, at.end, statement), STATEMENTS);
  const extended = bases.length > 0 ? ` extends ${bases.map(({ text }) => text).join(', ')}` : '';
  return ['capsule ', name.text, extended, ' ', group([body, members.length > 0 ? breakParent : ''])];
}

/** Makes a `link` of each `import`, which holds for the whole file wherever it stands. */
export function withoutImports({ kind, links, capsules }: Tree.Module): Tree.Module {
  const imports = capsules.flatMap(({ members }) => members.filter((member) => member.kind === 'Link'));
  const rest = capsules.map((each) => ({ ...each, members: each.members.filter(({ kind }) => kind !== 'Link') }));
  return { kind, links: [...links, ...imports], capsules: rest };
}

/** An `import` that moves to the top of the file as a `link`, with its comments above it. */
function movedLink(source: Source, node: Tree.Link): Doc {
  const comments = source.detach(node.at).map((text) => [text, hardline]);
  return [comments, link(new Source('_'), { ...node, names: node.names.map(({ text }) => ({ text, at: NOWHERE })) })];
}

export function file(source: Source, module: Tree.Module): Doc {
  const { links, capsules } = withoutImports(module);
  const imports = links.slice(module.links.length).map((node) => movedLink(source, node));
  const parts: Doc[] = [];
  const add = (trailing: Doc, isSpaced: boolean, doc: Doc): void => {
    parts.push(parts.length > 0 ? [trailing, hardline, isSpaced ? hardline : ''] : '', doc);
  };
  if (imports.length > 0 && module.links.length === 0 && source.text.startsWith('#!')) {
    parts.push(source.gap(1, true).leading);
  }
  for (const [start, items] of linkStatements(module.links)) {
    const { trailing, isSpaced, leading } = source.gap(start);
    add(trailing, isSpaced, [leading, linkStatement(source, items)]);
  }
  for (const node of capsules) {
    const { trailing, leading } = source.gap(node.at.start);
    const moved = imports.splice(0).map((doc) => [doc, hardline]);
    add(trailing, moved.length === 0, [moved, moved.length > 0 ? hardline : '', leading, capsule(source, node)]);
  }
  const { trailing, isSpaced, leading } = source.gap(source.text.length, true);
  if (leading.length > 0) add(trailing, isSpaced, leading);
  return [parts, leading.length > 0 ? '' : trailing, hardline];
}

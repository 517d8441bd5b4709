/** What `.doc` shows: a declaration without its body, and its `///` comment. */
import type { Capsule, SourceFile } from '../../interpreter/linking/capsule.js';
import { parseModule } from '../../syntax/index.js';
import type * as Tree from '../../syntax/tree.js';

type Declaration = Exclude<Tree.Member, Tree.Link | Tree.ImplDeclaration> | Tree.MethodDeclaration;

/** What is known of a file beyond its text, which for an input is not the text that was typed. */
export interface Annotator {
  commentAbove(file: SourceFile, node: { at: Tree.Span }): string[];
  /** The type of a value whose declaration does not state it. */
  typeOf(file: SourceFile, name: string): string | undefined;
}

const syntaxOf = ({ name, file }: Capsule): Tree.Capsule =>
  parseModule(file.text).capsules.find((each) => each.name.text === name)!;

function declarationsIn(capsule: Capsule): Declaration[] {
  return syntaxOf(capsule).members.flatMap((member): Declaration[] => {
    if (member.kind === 'Link' || member.kind === 'ImplDeclaration' || member.private) return [];
    return member.kind === 'TraitDeclaration' ? [member, ...member.methods] : [member];
  });
}

function headOf(file: SourceFile, node: Declaration, annotator: Annotator): string {
  const upTo = (end: number): string => file.text.slice(node.at.start, end).replace(/\s+/g, ' ');
  if (node.kind === 'Binding' && node.value.kind === 'Lambda') {
    return upTo(node.value.body.at.start).replace(/ ?->[ (]*$/, '').replace('( ', '(').replace(', )', ')');
  }
  if (node.kind === 'Binding') {
    const { name, annotation: stated } = node;
    const type = stated ? file.text.slice(stated.at.start, stated.at.end) : annotator.typeOf(file, name.text);
    return type ? `${name.text}<${type}>` : name.text;
  }
  const hidesInsides = node.kind === 'TraitDeclaration' || (node.kind === 'StructDeclaration' && node.opaque);
  if (hidesInsides) return upTo(file.text.indexOf('{', node.at.start)).trimEnd();
  return file.text.slice(node.at.start, node.at.end).replaceAll('\n  ', '\n');
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Nothing if the capsule has no such public member. */
export function describeMember(capsule: Capsule, name: string, annotator: Annotator): string[] {
  const { file, inheritance } = capsule;
  const own = declarationsIn(capsule).filter((node) => node.name.text === name);
  if (own.length === 0) return inheritance?.bases.flatMap((base) => describeMember(base, name, annotator)) ?? [];
  return own.flatMap((node) => [headOf(file, node, annotator), ...indented(annotator.commentAbove(file, node))]);
}

export function describeCapsule(capsule: Capsule, name: string, annotator: Annotator): string[] {
  const members = capsule.publicNames().sort().join(', ').match(/\S.{0,90}(?:,|$)/g) ?? [];
  return [`capsule ${name}`, ...indented([...annotator.commentAbove(capsule.file, syntaxOf(capsule)), '', ...members])];
}

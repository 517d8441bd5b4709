/** Reads the public members of the standard capsules, with their `///` comments. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOME } from '../../stage0/host/node/home.js';
import { parseModule } from '../../stage0/syntax/index.js';
import { definesOperator } from '../../stage0/syntax/signs.js';
import type * as Tree from '../../stage0/syntax/tree.js';

/** A line of the form "`code` is `shown`", where `shown` is what `show` gives. */
export interface Example {
  readonly code: string;
  readonly shown: string;
}

export interface Entry {
  readonly name: string;
  readonly prose: string;
  readonly examples: readonly Example[];
}

export interface MemberEntry extends Entry {
  /** The declaration without a body, on one line. */
  readonly signature: string;
}

export interface CapsuleEntry extends Entry {
  readonly members: readonly MemberEntry[];
}

const EXAMPLE = /^`([^`]+)` is `([^`]+)`$/;

function commentAbove(text: string, name: Tree.Name): string[] {
  const above = text.slice(0, name.at.start).split('\n').slice(0, -1).map((line) => line.trim());
  let first = above.length;
  while (above[first - 1]?.startsWith('///')) first--;
  return above.slice(first).map((line) => line.replace(/^\/\/\/ ?/, ''));
}

function entryAt(text: string, name: Tree.Name): Entry {
  const lines = commentAbove(text, name);
  const examples = lines.flatMap((line) => {
    const [, code, shown] = EXAMPLE.exec(line) ?? [];
    return code ? [{ code, shown }] : [];
  });
  const prose = lines.filter((line) => !EXAMPLE.test(line)).join('\n');
  if (prose === '') throw new Error(`the standard library's \`${name.text}\` has no /// comment`);
  return { name: name.text.replace(/^Theta\./, ''), prose, examples };
}

function signatureOf(text: string, member: Exclude<Tree.Member, Tree.Link> | Tree.MethodDeclaration): string {
  const source = ({ at }: { at: Tree.Span }): string => text.slice(at.start, at.end).replace(/\s+/g, ' ');
  const list = (parts: readonly { at: Tree.Span }[]): string => parts.map(source).join(', ');
  const where = ({ requirements }: Tree.TraitDeclaration | Tree.Lambda): string =>
    requirements.length > 0 ? ` where ${list(requirements)}` : '';
  if (member.kind === 'StructDeclaration') {
    const parameters = member.parameters.length > 0 ? `<${list(member.parameters)}>` : '';
    if (member.opaque) return `opaque struct ${member.name.text}${parameters}`;
    return `struct ${member.name.text}${parameters} { ${list(member.fields)} }`;
  }
  if (member.kind === 'TraitDeclaration') {
    return `trait ${member.name.text}<${list(member.parameters)}>${where(member)}`;
  }
  if (member.kind !== 'Binding') return source(member);
  const head = `${member.name.text}<${member.annotation ? source(member.annotation) : ''}>`;
  return member.value.kind === 'Lambda' ? `${head} = (${list(member.value.parameters)})${where(member.value)}` : head;
}

export function standardCapsules(): CapsuleEntry[] {
  const folder = join(HOME, 'stdlib');
  return readdirSync(folder).filter((name) => name.endsWith('.th')).sort().flatMap((file) => {
    const text = readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n');
    return parseModule(text).capsules.map((capsule) => ({
      ...entryAt(text, capsule.name),
      members: capsule.members.flatMap((member) => {
        if (member.kind === 'Link' || member.kind === 'ImplDeclaration' || member.private) return [];
        // An operator without a comment is covered by its capsule's.
        if (definesOperator(member) && commentAbove(text, member.name).length === 0) return [];
        const entries = member.kind === 'TraitDeclaration' ? [member, ...member.methods] : [member];
        return entries.map((each) => ({ ...entryAt(text, each.name), signature: signatureOf(text, each) }));
      }),
    }));
  });
}

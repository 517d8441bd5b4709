/** The library reference as Markdown: an index, and a page for each capsule. */
import { type Comment, summaryOf } from '../../stage0/tools/doc/comments.js';
import { type CapsuleDoc, type Entry, namedEntries, type PackageDoc, textOf } from '../../stage0/tools/doc/model.js';
import { anchorsOf } from '../anchors.js';

export const REFERENCE_FOLDER = 'docs/library';

const NOTICE = '<!-- `npm run reference` writes this from the /// comments in stdlib/. -->';

function page(blocks: readonly string[]): string {
  return `${[NOTICE, ...blocks].filter((block) => block !== '').join('\n\n')}\n`;
}

function description({ name, comment }: { name: string; comment: Comment }): string[] {
  if (summaryOf(comment) === '') throw new Error(`the standard library's \`${name}\` has no /// comment`);
  return comment.parts.map((part) =>
    (typeof part === 'string' ? part : part.map(({ code, shown }) => `- \`${code}\` is \`${shown}\``).join('\n')));
}

/** A sign alone would leave a heading without an anchor. */
const titleOf = (name: string): string => (/^\w/.test(name) ? name : `operator ${name}`);

function section(member: Entry): string[] {
  const signatures = [member, ...member.impls].map(({ signature }) => `\`${textOf(signature)}\``);
  return [`## ${titleOf(member.name)}`, signatures.join(' · '), ...description(member)];
}

function capsulePage(capsule: CapsuleDoc): string {
  // An operator without a comment is covered by its capsule's.
  const members = namedEntries(capsule).filter(({ kind, comment }) => kind !== 'operator' || comment.parts.length > 0);
  const [, ...anchors] = anchorsOf([capsule, ...members].map(({ name }) => titleOf(name)));
  const contents = members.map(({ name }, i) => `[${name}](#${anchors[i]})`).join(' · ');
  return page([`# ${capsule.name}`, ...description(capsule), contents, ...members.flatMap(section)]);
}

function indexPage({ name: title, introduction, capsules }: PackageDoc): string {
  const rows = capsules.map(({ name, comment }) =>
    `| [${name}](${name}.md) | ${summaryOf(comment).replaceAll('|', '\\|')} |`);
  return page([`# ${title}`, introduction, ['| Capsule | Holds |', '| --- | --- |', ...rows].join('\n')]);
}

/** By file name. */
export function referencePages(library: PackageDoc): Record<string, string> {
  const pages = library.capsules.map((capsule) => [`${capsule.name}.md`, capsulePage(capsule)]);
  return { 'README.md': indexPage(library), ...Object.fromEntries(pages) };
}

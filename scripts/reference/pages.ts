/** The library reference as Markdown: an index, and a page for each capsule. */
import type { CapsuleEntry, Entry, MemberEntry } from './capsules.js';

export const REFERENCE_FOLDER = 'docs/library';

const NOTICE = '<!-- `npm run reference` writes this from the /// comments in stdlib/. -->';

const INTRODUCTION = `These capsules need no \`link\`, and the members of \`Prelude\` need no prefix either.

A member is shown as it is declared: \`take<List<T>> = (xs<List<T>>, size<Number>)\` takes \`xs\` and \`size\` and gives
a \`List<T>\`. An example's value is written as \`show\` gives it.`;

function page(blocks: readonly string[]): string {
  return `${[NOTICE, ...blocks].filter((block) => block !== '').join('\n\n')}\n`;
}

function description({ prose, examples }: Entry): string[] {
  return [prose, examples.map(({ code, shown }) => `- \`${code}\` is \`${shown}\``).join('\n')];
}

function section(member: MemberEntry): string[] {
  return [`## ${member.name}`, `\`${member.signature}\``, ...description(member)];
}

function capsulePage(capsule: CapsuleEntry): string {
  // Anchors ignore case, and one that is taken gets a number.
  const anchors = [capsule, ...capsule.members].map(({ name }) => name.toLowerCase());
  const contents = capsule.members.map(({ name }, i) => {
    const earlier = anchors.slice(0, i + 1).filter((anchor) => anchor === anchors[i + 1]).length;
    return `[${name}](#${anchors[i + 1]}${earlier > 0 ? `-${earlier}` : ''})`;
  }).join(' · ');
  return page([`# ${capsule.name}`, ...description(capsule), contents, ...capsule.members.flatMap(section)]);
}

function indexPage(capsules: readonly CapsuleEntry[]): string {
  const rows = capsules.map(({ name, prose }) => {
    const [firstSentence] = prose.replaceAll('\n', ' ').split(/\.(?: |$)/);
    return `| [${name}](${name}.md) | ${firstSentence.replaceAll('|', '\\|')} |`;
  });
  return page(['# The standard library', INTRODUCTION, ['| Capsule | Holds |', '| --- | --- |', ...rows].join('\n')]);
}

/** By file name. */
export function referencePages(capsules: readonly CapsuleEntry[]): Record<string, string> {
  const pages = capsules.map((capsule) => [`${capsule.name}.md`, capsulePage(capsule)]);
  return { 'README.md': indexPage(capsules), ...Object.fromEntries(pages) };
}

/** The manual as web pages, for the playground's flat folder. */
import { posix } from 'node:path';
import MarkdownIt from 'markdown-it';

const CHAPTERS = {
  tour: 'Tour', language: 'Language', 'library/README': 'Library', commands: 'Commands', tools: 'Tools',
};

/** `docs/library/List.md` becomes `manual-library-List.html`, and a program is served as plain text. */
export const manualName = (path: string): string =>
  path.replace(/^docs/, 'manual').replaceAll('/', '-').replace(/\.md$/, '.html');

const markdown = new MarkdownIt();

/** As GitHub makes it, so that the manual's links to sections work in both places. */
const anchorOf = (heading: string): string => heading.toLowerCase().replace(/[^\w\- ]/g, '').replaceAll(' ', '-');

/** `path` is from the project's root. A link that leads out of the manual loses its target. */
export function manualPage(path: string, text: string): string {
  const tokens = markdown.parse(text.replace(/^<!--.*-->$/gm, ''), {});
  const anchors: string[] = [];
  tokens.forEach((token, i) => {
    if (token.type !== 'heading_open') return;
    const anchor = anchorOf(tokens[i + 1].content);
    const earlier = anchors.filter((each) => each === anchor).length;
    token.attrSet('id', earlier > 0 ? `${anchor}-${earlier}` : anchor);
    anchors.push(anchor);
  });
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = token.type === 'image' ? 'src' : 'href';
    const [, file, fragment] = /^([^#:]+)(#.*)?$/.exec(String(token.attrGet(attribute) ?? '')) ?? [];
    if (!file) continue;
    const target = posix.join(posix.dirname(path), file.includes('.', 2) ? file : `${file}/README.md`);
    if (target.startsWith('docs/')) token.attrSet(attribute, manualName(target) + (fragment ?? ''));
    else token.attrs = null;
  }
  const links = Object.entries(CHAPTERS)
    .map(([name, title]) => `<a href="${manualName(`docs/${name}.md`)}">${title}</a>`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.utils.escapeHtml(tokens[1].content)} · Theta</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="page.css">
<link rel="stylesheet" href="manual.css">
<nav><a href="index.html">Playground</a>${links.join('')}</nav>
${markdown.renderer.render(tokens, markdown.options, {})}</html>
`;
}

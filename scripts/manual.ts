/** The manual as web pages, for the playground's flat folder. */
import { posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { anchorsOf } from './anchors.js';

const CHAPTERS = {
  tour: 'Tour', language: 'Language', 'library/README': 'Library', commands: 'Commands', tools: 'Tools',
};

/** `docs/library/List.md` becomes `manual-library-List.html`, and a program is served as plain text. */
export const manualName = (path: string): string =>
  path.replace(/^docs/, 'manual').replaceAll('/', '-').replace(/\.md$/, '.html');

const markdown = new MarkdownIt();

/** `path` is from the project's root. A link that leads out of the manual loses its target. */
export function manualPage(path: string, text: string): string {
  const tokens = markdown.parse(text.replace(/^<!--.*-->$/gm, ''), {});
  const headings = tokens.flatMap(({ type }, i) => (type === 'heading_open' ? [i] : []));
  anchorsOf(headings.map((i) => tokens[i + 1].content)).forEach((id, n) => tokens[headings[n]].attrSet('id', id));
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

/** Comments as HTML. Markup in a comment is shown as text, and a name in backticks links to what it names. */
import MarkdownIt from 'markdown-it';
import type { Claim, Comment } from '../comments.js';
import type { Addresses } from './addresses.js';
import { highlighted } from './code.js';
import { Html, html } from './html.js';

type Token = InstanceType<typeof MarkdownIt.Token>;

export interface Setting {
  readonly addresses: Addresses;
  /** The capsule whose members need no prefix. */
  readonly capsule?: string;
  /** Names that mean something else here, such as parameters. */
  readonly locals?: readonly string[];
  /** What a `#` heading becomes. Only the page's title is of level 1. */
  readonly level: number;
}

const WEB_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

const markdown = new MarkdownIt({
  html: false,
  highlight: (code, language) => (/^theta\b/.test(language) ? highlighted(code).markup : ''),
});

function markup(content: Html): Token {
  return Object.assign(new MarkdownIt.Token('html_inline', '', 0), { content: content.markup });
}

/** A link leads to the web, or to a capsule or member by its name. Any other would lead nowhere from the site. */
function addressOf(written: string, { addresses, capsule }: Setting): string | undefined {
  if (WEB_ADDRESS.test(written)) return written;
  return addresses.find(written.replace(/\.md(?=#|$)/, '').replace(/^#/, '').replace('#', '.'), capsule);
}

function withLinks(tokens: readonly Token[], setting: Setting): Token[] {
  let link: Token | undefined;
  return tokens.flatMap((token) => {
    switch (token.type) {
      case 'link_open': {
        const address = addressOf(String(token.attrGet('href')), setting);
        link = token;
        if (address === undefined) token.hidden = true;
        else token.attrSet('href', address);
        return token.hidden ? [] : token;
      }
      case 'link_close': {
        const isDropped = link?.hidden;
        link = undefined;
        return isDropped ? [] : token;
      }
      case 'image':
        return WEB_ADDRESS.test(String(token.attrGet('src'))) ? token : markup(html`${token.content}`);
      case 'code_inline': {
        const isFree = !link && !setting.locals?.includes(token.content);
        const address = isFree && setting.addresses.find(token.content, setting.capsule);
        return address ? markup(html`<a href="${address}"><code>${token.content}</code></a>`) : token;
      }
      default:
        return token;
    }
  });
}

function rendered(tokens: Token[], setting: Setting): Html {
  for (const token of tokens) {
    if (token.type.startsWith('heading_')) {
      token.tag = `h${Math.min(6, Math.max(2, Number(token.tag[1]) + setting.level - 1))}`;
    }
    token.children &&= withLinks(token.children, setting);
  }
  return new Html(markdown.renderer.render(tokens, markdown.options, {}));
}

export const prose = (text: string, setting: Setting): Html => rendered(markdown.parse(text, {}), setting);

export const phrase = (text: string, setting: Setting): Html => rendered(markdown.parseInline(text, {}), setting);

/** A line of Markdown without its marks. */
export function plainText(text: string): string {
  const tokens = markdown.parseInline(text, {}).flatMap(({ children }) => children ?? []);
  return tokens.map(({ content }) => content).join('');
}

function claimList(claims: readonly Claim[]): Html {
  const items = claims.map(({ code, shown }) =>
    html`<li><code>${highlighted(code)}</code> <span class="is">is</span> <code>${highlighted(shown)}</code></li>\n`);
  return html`<ul class="claims">\n${items}</ul>\n`;
}

export function commentHtml({ parts }: Comment, setting: Setting): Html {
  return html`${parts.map((part) => (typeof part === 'string' ? prose(part, setting) : claimList(part)))}`;
}

/** The pages of a site: an index, and one for each capsule. */
import { summaryOf } from '../comments.js';
import {
  type CapsuleDoc, type Described, type Entry, type Inherited, type Kind, type PackageDoc, textOf,
} from '../model.js';
import { joined } from '../signatures.js';
import { type Addresses, INDEX_PAGE } from './addresses.js';
import { linked } from './code.js';
import { type Html, html } from './html.js';
import { commentHtml, phrase, prose, type Setting } from './prose.js';

export const SCRIPT_FILE = 'search.js';
export const STYLE_FILE = 'style.css';

const SECTIONS: readonly (readonly [string, readonly Kind[]])[] = [
  ['Types', ['struct', 'enum', 'type']],
  ['Traits', ['trait']],
  ['Values', ['value']],
  ['Functions', ['function']],
  ['Operators', ['operator']],
];

function sectionsOf({ entries }: CapsuleDoc): { title: string; entries: Entry[] }[] {
  return SECTIONS
    .map(([title, kinds]) => ({ title, entries: entries.filter(({ kind }) => kinds.includes(kind)) }))
    .filter((section) => section.entries.length > 0);
}

export class Pages {
  constructor(private readonly doc: PackageDoc, private readonly addresses: Addresses) {}

  index(): Html {
    const { addresses, doc: { name, introduction, capsules } } = this;
    const rows = capsules.map((capsule) => {
      const setting = { addresses, capsule: capsule.name, locals: [capsule.name], level: 2 };
      return html`<dt>${this.capsuleLink(capsule)}</dt>\n<dd>${phrase(summaryOf(capsule.comment), setting)}</dd>\n`;
    });
    // The page has a title of its own.
    const body = prose(introduction.replace(/^\s*# .*/, ''), { addresses, level: 1 });
    return this.page(name, html`<h1>${name}</h1>\n${body}<h2>Capsules</h2>\n<dl class="capsules">\n${rows}</dl>\n`);
  }

  capsule(capsule: CapsuleDoc): Html {
    const { name, signature, comment, inherited } = capsule;
    const setting = { addresses: this.addresses, capsule: name, level: 3 };
    const sections = sectionsOf(capsule).map(({ title, entries }) =>
      html`<h2>${title}</h2>\n${entries.map((entry) => this.entry(entry, setting))}`);
    const main = html`<h1>${name}</h1>
${textOf(signature) !== `capsule ${name}` && html`<pre class="signature">${linked(signature, this.addresses)}</pre>`}
${commentHtml(comment, { ...setting, locals: [name], level: 2 })}${sections}
${inherited.map((it) => this.inherited(it))}`;
    return this.page(`${name} · ${this.doc.name}`, main, capsule);
  }

  private capsuleLink({ name }: CapsuleDoc, isCurrent = false): Html {
    const address = this.addresses.of({ capsule: name });
    return html`<a href="${address}"${isCurrent && html` aria-current="page"`}>${name}</a>`;
  }

  private inherited({ base, members }: Inherited): Html {
    return html`<h2>From ${linked([base], this.addresses)}</h2>
<p class="inherited">${linked(joined(members.map((member) => [member])), this.addresses)}</p>\n`;
  }

  private description({ signature, comment }: Described, setting: Setting): Html {
    const locals = signature.flatMap(({ text, role }) => (role === undefined || role === 'name' ? [text] : []));
    return commentHtml(comment, { ...setting, locals });
  }

  private entry(entry: Entry, setting: Setting): Html {
    const { kind, name, anchor, signature, parts, impls, hasDefault } = entry;
    const isTrait = kind === 'trait';
    const list = (title: string, items: readonly Html[]): Html | false =>
      items.length > 0 && html`<h3>${title}</h3>\n<div class="parts">\n${items}</div>\n`;
    const shownParts = parts.filter((part) => isTrait || part.comment.parts.length > 0);
    const shownImpls = impls.map((impl) => html`<div class="impl">
<pre>${linked(impl.signature, this.addresses)}</pre>\n${this.description(impl, setting)}</div>\n`);
    return html`<section class="entry" id="${anchor}">
<div class="signature"><pre>${linked(signature, this.addresses)}</pre>
${hasDefault && html`<small>has a default</small>`}
<a class="anchor" href="#${anchor}" aria-label="Link to ${name}">#</a></div>
<div class="about">
${this.description(entry, { ...setting, level: 4 })}\
${list(isTrait ? 'Methods' : kind === 'enum' ? 'Symbols' : 'Fields', shownParts.map((it) => this.entry(it, setting)))}\
${list(isTrait ? 'Implementations' : 'Traits', shownImpls)}</div>
</section>\n`;
  }

  private contents(capsule: CapsuleDoc): Html[] {
    return sectionsOf(capsule).map(({ title, entries }) => {
      const distinct = entries.filter((entry) => entries.find(({ name }) => name === entry.name) === entry);
      const items = distinct.map(({ name, anchor }) => html`<li><a href="#${anchor}">${name}</a></li>`);
      return html`<h2>${title}</h2>\n<ul>${items}</ul>\n`;
    });
  }

  /** The ids have a dash, so that no member's anchor is one of them. */
  private page(title: string, main: Html, current?: CapsuleDoc): Html {
    const { name, version, capsules } = this.doc;
    const links = capsules.map((capsule) => html`<li>${this.capsuleLink(capsule, capsule === current)}</li>`);
    return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${STYLE_FILE}">
<script src="${SCRIPT_FILE}" defer></script>
</head>
<body>
<header>
<a class="package" href="${INDEX_PAGE}">${name}${version && html` <small>${version}</small>`}</a>
<input id="search-box" type="search" placeholder="Search" aria-label="Search" aria-keyshortcuts="/" autocomplete="off"
  autocapitalize="off" spellcheck="false" hidden>
<a class="to-contents" href="#site-contents">Contents</a>
</header>
<main>
<div id="search-results" hidden></div>
<article id="page-text">
${main}</article>
</main>
<nav id="site-contents" aria-label="Contents">
<div><h2>Capsules</h2>\n<ul>${links}</ul></div>
${current && html`<div>${this.contents(current)}</div>`}
</nav>
</body>
</html>
`;
  }
}

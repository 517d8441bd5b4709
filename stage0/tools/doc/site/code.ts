/** Theta as coloured HTML. */
import { KEYWORDS, tokensOf } from '../../repl/tokens.js';
import { type Code, textOf } from '../model.js';
import type { Addresses } from './addresses.js';
import { type Html, html } from './html.js';

/** A longer signature takes several lines. */
const WIDTH = 80;

const painted = (role: string | undefined, text: string): Html =>
  role ? html`<span class="${role}">${text}</span>` : html`${text}`;

export function highlighted(code: string): Html {
  const pieces: Html[] = [];
  let done = 0;
  for (const { kind, start, end } of tokensOf(code)) {
    const word = code.slice(start, end);
    pieces.push(html`${code.slice(done, start)}`);
    if (kind !== 'name') pieces.push(painted(kind, word));
    else if (KEYWORDS.includes(word)) pieces.push(painted('keyword', word));
    else pieces.push(...word.split(/(\.)/).map((part) => painted(/^[A-Z]/.test(part) ? 'type' : undefined, part)));
    done = end;
  }
  return html`${pieces}${code.slice(done)}`;
}

export function linked(code: Code, addresses: Addresses): Html {
  const isLong = textOf(code).length > WIDTH;
  return html`${code.map(({ text, role, target, fullName, broken }) => {
    const shown = painted(role, isLong ? (broken ?? text) : text);
    if (target) return html`<a href="${addresses.of(target)}"${fullName && html` title="${fullName}"`}>${shown}</a>`;
    return fullName ? html`<span title="${fullName}">${shown}</span>` : shown;
  })}`;
}

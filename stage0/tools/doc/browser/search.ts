/** The search box of a site's pages. Results take the place of the page's text while there is a query. */
import { type Item, search } from './ranking.js';

/** `site/files.ts` puts it before this script. */
declare const SEARCH_ITEMS: readonly Item[];

const MOST_SHOWN = 100;

const box = document.getElementById('search-box') as HTMLInputElement;
const results = document.getElementById('search-results')!;
const pageText = document.getElementById('page-text')!;
const status = element('p', 'status');
const list = element('div', 'found');
let scrolled = 0;

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function row({ name, kind, address, signature, summary }: Item): HTMLElement {
  const title = element('span', 'title', element('strong', '', name), ' ', element('small', '', kind));
  const link = element('a', 'result', title, element('code', '', signature), element('span', '', summary));
  return Object.assign(link, { href: address });
}

function show(query: string): void {
  const isSearching = query.trim() !== '';
  const wasSearching = !results.hidden;
  if (!wasSearching) scrolled = scrollY;
  const found = isSearching ? search(SEARCH_ITEMS, query) : [];
  const count = found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${found.length}` : found.length || 'No';
  status.textContent = `${count} ${found.length === 1 ? 'result' : 'results'} for “${query.trim()}”`;
  list.replaceChildren(...found.slice(0, MOST_SHOWN).map(row));
  results.hidden = !isSearching;
  pageText.hidden = isSearching;
  if (isSearching || wasSearching) scrollTo(0, isSearching ? 0 : scrolled);
}

const clear = (): void => show((box.value = ''));

function onKey(event: KeyboardEvent): void {
  const stops = [box, ...Array.from(list.children)] as HTMLElement[];
  const at = stops.indexOf(document.activeElement as HTMLElement);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.key === '/' && at !== 0) box.focus();
  else if (event.key === 'Escape' && !results.hidden) clear();
  else if (event.key === 'Enter' && at === 0) stops[1]?.click();
  else if (step && at >= 0 && !results.hidden) stops[at + step]?.focus();
  else return;
  event.preventDefault();
}

status.setAttribute('role', 'status');
results.append(status, list);
box.hidden = false;
box.addEventListener('input', () => show(box.value));
document.addEventListener('keydown', onKey);
// A link to this same page loads nothing, so the text must be back before the browser looks for the anchor.
document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest('a');
  if (link?.pathname === location.pathname && !event.ctrlKey && !event.metaKey) clear();
});
// Going back restores what was typed.
addEventListener('pageshow', () => show(box.value));

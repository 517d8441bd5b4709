/** All the files of a site. */
import { readText } from '../../../host/sources/files.js';
import { home } from '../../../host/sources/node/open-workspace.js';
import { SCRIPT_PATH, STYLE_PATH } from '../assets.js';
import type { Item } from '../browser/ranking.js';
import { summaryOf } from '../comments.js';
import { type CapsuleDoc, type Described, type Entry, namedEntries, type PackageDoc, textOf } from '../model.js';
import { Addresses, INDEX_PAGE } from './addresses.js';
import { Pages, SCRIPT_FILE, STYLE_FILE } from './pages.js';
import { plainText } from './prose.js';

function itemsOf(capsule: CapsuleDoc, addresses: Addresses): Item[] {
  const item = (name: string, kind: string, { signature, comment }: Described, anchor?: string): Item => ({
    name,
    kind,
    address: addresses.of({ capsule: capsule.name, anchor }),
    signature: kind === 'capsule' ? '' : textOf(signature),
    summary: plainText(summaryOf(comment)),
    text: comment.parts.filter((part) => typeof part === 'string').join(' '),
  });
  // A field or symbol has a place of its own only if it has a comment.
  const partsOf = ({ kind, name, anchor, parts }: Entry): Item[] => (kind === 'trait' ? [] : parts).map((part) => {
    const place = part.comment.parts.length > 0 ? part.anchor : anchor;
    return item(`${capsule.name}.${name}.${part.name}`, part.kind, part, place);
  });
  const members = namedEntries(capsule).flatMap((entry) =>
    [item(`${capsule.name}.${entry.name}`, entry.kind, entry, entry.anchor), ...partsOf(entry)]);
  return [item(capsule.name, 'capsule', capsule), ...members];
}

/** By name, with the index last. The search data is part of a script, as a page from `file:` may fetch nothing. */
export function siteFiles(doc: PackageDoc): Map<string, string> {
  const addresses = new Addresses(doc);
  const pages = new Pages(doc, addresses);
  const items = doc.capsules.flatMap((capsule) => itemsOf(capsule, addresses)).map((item) => JSON.stringify(item));
  return new Map([
    [STYLE_FILE, readText(home, STYLE_PATH)],
    [SCRIPT_FILE, `const SEARCH_ITEMS = [\n${items.join(',\n')}\n];\n${readText(home, SCRIPT_PATH)}`],
    ...doc.capsules.map((it): [string, string] => [addresses.of({ capsule: it.name }), pages.capsule(it).markup]),
    [INDEX_PAGE, pages.index().markup],
  ]);
}

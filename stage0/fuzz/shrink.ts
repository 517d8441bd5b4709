/** The programs that are one step smaller than a given one. */
import { type Code, fragmentsOf, render, replaced, word } from './generate/code.js';
import { simplest } from './generate/types.js';

/** How many of an expression's parts are tried in its place. */
const MOST_HOISTS = 4;

/** What may stand in a fragment's place; `undefined` leaves it out. */
function replacements(fragment: Code): (Code | undefined)[] {
  const { type, isOptional } = fragment;
  if (isOptional) return [undefined];
  if (!type) return [];
  const inner = fragmentsOf(fragment).slice(1).filter((part) => part.type?.text === type.text);
  const literals = [false, true].map((isFilled): Code => ({ ...word(simplest(type, isFilled)), type }));
  return [...literals, ...inner.slice(0, MOST_HOISTS)];
}

function definedIn(root: Code): Set<string> {
  return new Set(fragmentsOf(root).flatMap(({ defines }) => defines ?? []));
}

/** Tries each fragment once, starting at number `from`. A step that leaves a name undefined is passed over. */
export function* smallerPrograms(root: Code, from: number): Generator<{ smaller: Code; place: number }> {
  const fragments = fragmentsOf(root);
  const names = [...definedIn(root)];
  const original = render(root);
  const seen = new Set<string>();
  for (let step = 0; step < fragments.length; step++) {
    const place = (from + step) % fragments.length;
    for (const replacement of replacements(fragments[place])) {
      const smaller = replaced(root, fragments[place], replacement);
      const text = render(smaller);
      if (text.length >= original.length || seen.has(text)) continue;
      seen.add(text);
      const [defined, mentioned] = [definedIn(smaller), new Set(text.match(/\w+/g))];
      if (names.every((name) => defined.has(name) || !mentioned.has(name))) yield { smaller, place };
    }
  }
}

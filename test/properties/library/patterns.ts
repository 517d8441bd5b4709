/** Random patterns, and what JavaScript makes of them. */
import fc from 'fast-check';
import type { Pair } from './oracle.js';

const ATOMS = [
  ...'aaabbbcAé😀k .', '\\n', '[ab]', '[^a]', '[a-cÉ]', '[^]', '[]', '\\w', '\\W', '\\d', '\\s', '\\S', '[^\\W\\d]',
  '\\p{Lu}', '\\P{Ll}', '\\u{1F600}', '\\ud83d\\ude00', '\\x61', 'abc',
];
const COUNTS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}', '{0}'];
const quantifier = fc.tuple(fc.constantFrom(...COUNTS), fc.constantFrom('', '', '?')).map((parts) => parts.join(''));

export function patterns(depth: number): fc.Arbitrary<string> {
  const groups = depth === 0 ? [] : [
    fc.tuple(fc.constantFrom('(', '(', '(?:', '(?<#>'), patterns(depth - 1)).map(([open, body]) => `${open}${body})`),
  ];
  const atom = fc.oneof(fc.constantFrom(...ATOMS), ...groups);
  const term = fc.oneof(
    { weight: 4, arbitrary: atom },
    { weight: 5, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
    { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B') },
  );
  const sequence = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
  return fc.array(sequence, { minLength: 1, maxLength: 2 })
    .map((options) => options.join('|').replace(/(?<=\(\?<)(?:#|g\d+)/g, (_, at) => `g${at}`));
}

/** The search, with the answer that `Texts.th` must give. */
export function searching(pattern: string, flags: string, replacement: string, texts: readonly string[]): Pair {
  const question = ['search', pattern, flags, replacement, texts];
  try {
    new RegExp(pattern, 'u');
  } catch {
    return [question, null];
  }
  const [first, every] = [new RegExp(pattern, `${flags}u`), new RegExp(pattern, `${flags}gu`)];
  return [question, texts.map((text) => {
    const matches = [...text.matchAll(every)].map((found) =>
      [found[0], [...text.slice(0, found.index)].length, found.slice(1), found.groups ?? {}]);
    return [
      matches.length > 0,
      matches[0],
      matches,
      text.replace(every, replacement),
      text.replace(first, replacement),
      text.replace(every, (found) => `$1<${found}>`),
      text.split(first).map((piece: string | undefined) => piece ?? ''),
    ];
  })];
}

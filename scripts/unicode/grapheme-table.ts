/** The classes of UAX 29. JavaScript does not offer them, so each is found from what a code point joins with. */
import { CODE_POINTS, packAscending, packNumbers } from './packing.js';

/** In the order of `Theta.Internal.Graphemes.Class`. */
const CLASSES = [
  'other', 'return', 'feed', 'control', 'prepend', 'extend', 'linker', 'nonJoiner', 'joiner', 'spacingMark',
  'regional', 'pictograph', 'consonant', 'leading', 'vowel', 'trailing', 'openSyllable',
  'closedSyllable',
] as const;

const [ACUTE, KA, VIRAMA] = ['\u0301', '\u0915', '\u094D'];
const [LEADING, VOWEL, SYLLABLE] = ['\u1100', '\u1161', '\uAC00'];

const segmenter = new Intl.Segmenter('en');
const isOne = (text: string): boolean => segmenter.segment(text).containing(0)!.segment === text;

function classOf(char: string): (typeof CLASSES)[number] {
  if (char === '\r') return 'return';
  if (char === '\n') return 'feed';
  if (char === '\u200D') return 'joiner';
  if (/\p{Regional_Indicator}/u.test(char)) return 'regional';
  if (/\p{Extended_Pictographic}/u.test(char)) return 'pictograph';
  if (/[\uAC00-\uD7A3]/.test(char)) return 'closedSyllable';
  if (/[\p{Cn}\p{Co}\p{Cs}\p{Unified_Ideograph}]/u.test(char) && !/\p{DI}/u.test(char)) return 'other';
  if (!isOne(char + ACUTE)) return 'control';
  if (isOne(`a${char}`)) {
    if (!/[\p{Grapheme_Extend}\p{Emoji_Modifier}]/u.test(char)) return 'spacingMark';
    return isOne(KA + char + KA) ? 'linker' : isOne(KA + VIRAMA + char + KA) ? 'extend' : 'nonJoiner';
  }
  if (isOne(char + SYLLABLE)) return isOne(`${char}a`) ? 'prepend' : 'leading';
  if (isOne(VOWEL + char)) return isOne(LEADING + char) ? 'vowel' : 'trailing';
  return isOne(KA + VIRAMA + char) ? 'consonant' : 'other';
}

export function graphemeTable(): string {
  const runs: { start: number; index: number }[] = [];
  for (let code = 0; code < CODE_POINTS; code++) {
    const index = CLASSES.indexOf(classOf(String.fromCodePoint(code)));
    if (index !== runs.at(-1)?.index) runs.push({ start: code, index });
  }
  return `\
/// The runs of code points that have one class for \`Graphemes\`, packed.
capsule Theta.Internal.GraphemeTable {
  starts<String> =
    ${packAscending(runs.map(({ start }) => start))}
  classes<String> =
    ${packNumbers(runs.map(({ index }) => index))}
}
`;
}

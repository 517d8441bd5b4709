/** `Regex`, graphemes and character classes, held to JavaScript's `RegExp` and `Intl.Segmenter`. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { BINARY_PROPERTIES, CATEGORIES, SCRIPTS } from '../../scripts/unicode/property-names.js';
import { checkerFor, type Pair, sample } from './library/oracle.js';
import { patterns, searching } from './library/patterns.js';

const check = checkerFor('Texts');
const joining = (units: readonly string[], maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const several = <T>(item: fc.Arbitrary<T>, count: number): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength: count, maxLength: count });

describe('Regex', () => {
  const flags = fc.subarray([...'ims']).map((chosen) => chosen.join(''));
  const replacements = joining(['$', '$1', '$2', '$01', '$0', '0', '$&', '$`', "$'", '$<g4>', '$<', '>', '-'], 4);

  test('matches as RegExp does', () => {
    const texts = several(joining([...'aaabbcAB1 \néÉ😀K\u212A', 'abc'], 8), 4);
    return check(sample(fc.tuple(fc.oneof(patterns(1), patterns(2)), flags, replacements, texts), 500).map(
      // V8 also looks for `\B` between the halves of a surrogate pair.
      ([pattern, flag, replacement, given]) => searching(pattern, flag, replacement, given.map((text) =>
        (pattern.includes('\\B') ? text.replaceAll('😀', 'é') : text))),
    ));
  });

  test('skips through long texts, and reads far past matches', () => {
    const units = fc.constantFrom('a', 'ab', 'b', 'c', 'abc', ' ', 'é', '\n', '1');
    const runs = fc.tuple(units, fc.constantFrom(1, 1, 2, 15, 40)).map(([unit, times]) => unit.repeat(times));
    const texts = fc.array(runs, { maxLength: 6 }).map((parts) => parts.join(''));
    const reaching = fc.constantFrom('', '', 'a*c|', '([ab])*?c|', '(a|b|é)+\\d|', '.*1|', '(?:ab)*$|', '(?:aa)+c|');
    return check(sample(fc.tuple(reaching, patterns(0), flags, several(texts, 2)), 150).map(
      ([far, near, flag, given]) => searching(far + near, flag, '', given),
    ));
  });

  test('goes on when its automaton outgrows the memory that it may keep', () => {
    const text = sample(several(fc.constantFrom(...'aaaaaaaaaaaabbbbbbbbbbbbc'), 2000), 1)[0].join('');
    return check([searching(`a${'([ab])'.repeat(30)}c|(b)`, '', '$7', [text])]);
  });

  test('takes just the patterns that RegExp takes, but for look-around and back-references', () => {
    const pieces = [...'ab0129,-^$.*+?|()[]{}\\\\\\/:<>dbcuxpk', '(?', '(?<', '{1', '[a-', '\\u{', '\\p{L}'];
    const unsupported = /\(\?<?[=!]|\\[1-9k]/;
    return check(sample(joining(pieces, 6), 3000).filter((pattern) => !unsupported.test(pattern))
      .map((pattern) => searching(pattern, '', '', ['a-b,{1}\\\0\b\x01'])));
  });
});

const table = readFileSync('stdlib/Internal/PropertyTable.th', 'utf8');
const tablesAreCurrent = table.includes(`Unicode ${process.versions.unicode}.`);

describe.runIf(tablesAreCurrent)("with the Unicode version of this Node's own data", () => {
  const codes = fc.oneof(fc.nat(0x24f), fc.nat(0x33ff), fc.nat(0x1ffff), fc.nat(0x10ffff));
  const chars = codes.filter((code) => code < 0xd800 || code > 0xdfff).map((code) => String.fromCodePoint(code));
  const keeping = (pattern: string, flags: string, text: string): Pair =>
    [['keep', pattern, flags, text], text.match(new RegExp(pattern, `${flags}gu`))?.join('') ?? ''];

  test('properties agree with RegExp', () => {
    const names = fc.constantFrom(
      ...CATEGORIES, ...BINARY_PROPERTIES, ...SCRIPTS.flatMap((name) => [`Script=${name}`, `scx=${name}`]),
    );
    return check(sample(fc.tuple(names, several(chars, 200)), 100)
      .map(([name, text]) => keeping(`\\p{${name}}`, '', text.join(''))));
  });

  test('cases fold as in RegExp', () => {
    const cased = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
      .filter((char) => /\p{CWCM}/u.test(char));
    return check(sample(several(fc.constantFrom(...cased), 150), 15)
      .map((some) => keeping(`[${some.join('')}]`, 'i', cased.join(''))));
  });

  test('character classes agree with RegExp', () => {
    const classes = ['L', 'Nd', 'White_Space', 'Lu', 'Ll'].map((name) => new RegExp(`^\\p{${name}}+$`, 'u'));
    const long = sample(several(chars, 100), 60).map((some) => some.join(''));
    const texts = [...long, ...sample(joining([...'aÉß٣7 \u2003'], 2), 100)];
    return check(texts.map((text) => [['classes', text], classes.map((regex) =>
      [regex.test(text), [...text].filter((char) => regex.test(char)).join('')])]));
  });

  test('graphemes agree with Intl.Segmenter', () => {
    const telling = fc.constantFrom(
      ...'a\r\n\0\u0301\u200D\u200D\u200C\uFE0F\u0600\u0903\u0915\u0915\u094D\u094D\u093C',
      ...'\u1100\u1161\u11A8\uAC00\uAC01🇳🇱🇳👩👩❤🏽',
    );
    const texts = fc.string({ unit: fc.oneof(telling, telling, telling, chars), maxLength: 60, size: 'max' });
    const clusters = joining([...'\u0915\u094D\u093C\u200D\u200C👩🏽'], 12);
    const segmenter = new Intl.Segmenter('en');
    return check(sample(fc.oneof(texts, clusters), 1500).map((text) =>
      [['graphemes', text], [...segmenter.segment(text)].map(({ segment }) => segment)]));
  });
});

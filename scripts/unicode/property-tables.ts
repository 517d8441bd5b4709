/** The tables that JavaScript's regular expressions reveal. */
import { boundsOf, packAscending, packNumbers } from './packing.js';
import { BINARY_PROPERTIES, CATEGORIES, SCRIPTS } from './property-names.js';

/** That of `theta fmt`, whose layout the tables have. */
const LINE_WIDTH = 120;

const packProperty = (name: string): string => packAscending(boundsOf(`\\p{${name}}`));

export const categoryTable = (): string => `\
/// The general categories that \`String\` asks about, as packed sets of code points.
capsule Theta.Internal.CategoryTable {
  letter<String> =
    ${packProperty('L')}
  upper<String> =
    ${packProperty('Lu')}
  lower<String> =
    ${packProperty('Ll')}
  digit<String> =
    ${packProperty('Nd')}
}
`;

/** One row for the names that have the same set. */
function rows(names: readonly string[], pack: (name: string) => string): string {
  const bySet = new Map<string, string[]>();
  for (const name of names) {
    const packed = pack(name);
    bySet.set(packed, [...(bySet.get(packed) ?? []), name]);
  }
  bySet.delete('');
  return [...bySet].map(([packed, aliases]) => {
    const names = `'${aliases.join(' ')}'`;
    const line = `    { ${names}, ${packed} },`;
    return line.length <= LINE_WIDTH ? line : `    {\n      ${names},\n      ${packed},\n    },`;
  }).join('\n');
}

export function propertyTable(): string {
  const unnamed = boundsOf(`^\\p{Cn}\\p{Co}\\p{Cs}${SCRIPTS.map((name) => `\\p{sc=${name}}`).join('')}`);
  if (unnamed.length > 0) throw new Error(`property-names.ts lacks the script of U+${unnamed[0].toString(16)}`);
  const scripts = new Map(SCRIPTS.map((name) => [name, packProperty(`sc=${name}`)]));
  const extended = (name: string): string => {
    const packed = packProperty(`scx=${name}`);
    return packed === scripts.get(name) ? '' : packed;
  };
  return `\
/// What \`\\p{…}\` can name. Each row has the names of a set of code points, with spaces between, and the packed set.
capsule Theta.Internal.PropertyTable {
  categories<List<Tuple<String, String>>> = [
${rows(CATEGORIES, packProperty)}
  ]

  binary<List<Tuple<String, String>>> = [
${rows(BINARY_PROPERTIES, packProperty)}
  ]

  scripts<List<Tuple<String, String>>> = [
${rows(SCRIPTS, (name) => scripts.get(name)!)}
  ]

  /// Only those that differ from the script.
  scriptExtensions<List<Tuple<String, String>>> = [
${rows(SCRIPTS, extended)}
  ]
}
`;
}

export function foldTable(): string {
  const bounds = boundsOf('\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}');
  const candidates = bounds.flatMap((from, i) =>
    (i % 2 === 1 ? [] : Array.from({ length: bounds[i + 1] - from }, (_, k) => from + k)));
  const text = String.fromCodePoint(...candidates);
  const steps = candidates.map((code) => {
    const ring = text.match(new RegExp(`\\u{${code.toString(16)}}`, 'giu'))!.map((other) => other.codePointAt(0)!);
    return { code, step: ring[(ring.indexOf(code) + 1) % ring.length] - code };
  }).filter(({ step }) => step !== 0);
  return `\
/// Simple case folding. The code points that fold alike form a ring, as k, the Kelvin sign and K do.
capsule Theta.Internal.FoldTable {
  /// Those that are in a ring, ascending.
  codes<String> =
    ${packAscending(steps.map(({ code }) => code))}

  /// For each, twice the distance to the next in its ring, plus 1 if that comes before it.
  steps<String> =
    ${packNumbers(steps.map(({ step }) => 2 * Math.abs(step) + Number(step < 0)))}
}
`;
}

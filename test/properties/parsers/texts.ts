/** Texts that lie close to the border between valid and invalid. */
import fc from 'fast-check';

const words = (text: string): string[] => text.trim().split(/\s+/);

const ATOMS = words(`a b x _ A T Number Geo.Point S.OK as type priv extern import true void :ok :if 0 1 2.5 1e3 0xF 1_0
  'a' "b" '😀' '\\n' '\\u{41}' \`t\``);
const OPERATORS = words('+ - * / % ** == != < <= > >= && || => =>');
const MARKS = words(`, , ; : . ... @ ? = -> -> | ! - >> < > ( ) [ ] { } \${ \` ' \\ # & .. += === |> /- -/ // e é
  if else is match return struct enum link capsule extends trait impl where`);
const GAPS = ['', ' ', ' ', ' ', ' ', ' ', '\n', ' /- c -/ ', '// c\n'];
const PIECES = [...ATOMS, ...OPERATORS, ...MARKS, ...MARKS, ' ', ' ', '\n', '\n'];

/** In a form, `~` is a gap, and E, P, T, S, N, O and A stand for the choices below. */
const FORMS: Record<string, string[]> = {
  N: words('a b x _ as is type A'),
  A: ATOMS,
  O: OPERATORS,
  T: ['Q', ':ok', 'Geo.Q', 'List<T>', 'Dict<~T~,~T~>'],
  P: words(`N N<T> A -1 [] [P~,~...N] [...~,~P] {~P~,~P~} {~N~:~P~,~N~} {N} @Q(P) @Q~{~N~:~P~N} P~|~P P~as~N (P)
    @Q 'a'~+~N N~+~'b' 'a'~+~N~+~"b"`),
  E: words(`A A N N N E~O~E E~O~E -~E !E (~E~) [E~,~...E] {~E~,~E~} {~N~:~E~} {[E]:E~,~...E} {} E~(E~,~E) E()
    E~[E] E~.~N E~? N~->~E N<T>~->~E (P~,~P)~->~E (P<T>)~->~E ->~E ->~{~S~S~} ->~{~E~,~E~}
    if~E~E if~(E)~E~else~E if~E~{S}~else~if~E~{~S~;~S~}
    match~E~{~P~->~E~,~P~if~E~>>~E~_~=>~E~} match~N~{P~->~{S}~P~->~E} return return~E @Q(E) @Q~{~...E~,~N~:~E~N~}
    @Q E~is~P E~is~T if~E~is~P~E E~=>~O~E \`a\${~E~}b\``),
  S: words(`E E E N~=~E N<T>~=~E N<T>~->~E N~=~N<T>~,~N~->~E P~=~E P<T>~=~E P<T>~as~N~=~E S~;~S S~S
    enum~Q~{~:a~,~:b~} type~Q<K>~=~T
    struct~Q~{~N<T>~=~E~N<T>~} priv~N~=~E extern~N<T> link~Q.R~as~Q~{~N~,~N~} import~Q~{*} capsule~Q~{~N~=~E~N~=~E~}
    trait~Q<K>~{~N<T>~,~N<T>~=~E~} priv~trait~Q<K>~where~R<K>~{~N<T>~N<T>~}
    impl~Q.R<T>~where~Q<K>~,~R<T>~{~N~=~E~N~=~E~}
    impl~Q<T>~{} N~=~(P)~where~Q<T>~->~E N~=~N<T>~,~N~where~Q<K>~->~E
    capsule~Q~extends~Q.R~{} capsule~Q~extends~R~,~Q~{~N~=~E~}
    link~Q.{~R~,~Q.R~as~Q~R~{~N~}~} import~Q.{R} link~Q~from~'p'~as~R~{~N~} link~Q~as~R~from~"p" import~Q~{*}~from~'p'
    link~Q.{~R~from~'p'~,~Q~}~from~'q' link~Q~from~N link~Q~from~'p'~from~'q' link~Q~{~N~}~from`),
};
const SMALLEST: Record<string, string> = { T: 'Q', P: 'N', E: 'N', S: 'E' };

/** A statement that is built from the language's forms, with random gaps between its tokens. */
export const statement: fc.Arbitrary<string> = fc.array(fc.noBias(fc.nat()), { minLength: 60, maxLength: 60 }).map(
  (draws) => {
    let used = 0;
    const pick = (choices: string[]): string => choices[draws[used++ % draws.length] % choices.length];
    const expand = (form: string, depth: number): string =>
      form.replace(/[~NAOTPES]/g, (sort) => {
        if (sort === '~') return pick(GAPS);
        if (sort === 'A' || sort === 'O' || sort === 'N') return pick(FORMS[sort]);
        return expand(depth > 3 || used > 30 ? SMALLEST[sort] : pick(FORMS[sort]), depth + 1);
      });
    return expand('S', 0);
  },
);

/** The text with up to two of its tokens or gaps dropped, replaced or preceded by another. */
export function mutated(original: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(1), fc.oneof(fc.constant(''), fc.constantFrom(...PIECES)));
  return fc.tuple(original, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([text, edits]) => {
    const pieces: string[] = text.match(/\w+|\s+|[^]/gu) ?? [];
    for (const [place, dropped, added] of edits) pieces.splice(place % (pieces.length + 1), dropped, added);
    return pieces.join('');
  });
}

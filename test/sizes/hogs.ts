/** Programs that take memory until there is none. */

const hog = (type: string, start: string, grown: string, members = ''): string => `capsule Main {
  ${members}
  grow<Number> = (held<${type}>, i<Number>) -> if (i < 0) String.length(show(held)) else grow(${grown}, i + 1)
  main = () -> { IO.println('started'); grow(${start}, 0) }
}
`;

const CHAIN = 'struct Link { next<Chain>, n<Number> }\ntype Chain = Variadic<Link, :end>';

export const HOGS: Readonly<Record<string, string>> = {
  'a list that grows': hog('List<Number>', '[]', '[...held, i]'),
  'a list that doubles': hog('List<Number>', '[1]', 'held + held'),
  'a list of lists': hog('List<List<Number>>', '[]', '[...held, List.range(0, 1000)]'),
  'a string that grows': hog('String', "''", "held + 'more text'"),
  'a string that doubles': hog('String', "'é😀'", 'held + held'),
  'a chain': hog('Chain', ':end', '@Link(held, i)', CHAIN),
  'a dict': hog('Dict<Number, Number>', '{}', 'Dict.put(held, i, i)'),
};

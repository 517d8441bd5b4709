/** What links mean across packages, on both engines. The files are held in memory. */
import { describe, expect, test } from 'vitest';
import { compile, run } from '../../stage0/host/index.js';
import { formatSource } from '../../stage0/tools/format/index.js';
import { manifest, printed, problems, shapes, side, type Tree, under } from './fixtures.js';

/** A project with these packages installed. One that brings no manifest gets a plain one. */
function installed(main: string, packages: Record<string, Tree>, fields: object = {}): Tree {
  const dependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, '*']));
  const files = Object.entries(packages).map(([name, own]) =>
    under(`node_modules/${name}`, { 'package.json': manifest({ name, version: '1.0.0' }), ...own }));
  return Object.assign({ 'package.json': manifest({ name: 'm', dependencies, ...fields }), 'Main.th': main }, ...files);
}

const text = (word: string): Tree => ({ 'Text.th': `capsule Text { struct Word { n<Number> }; word = '${word}' }` });
const mainWith = (links: string, body: string): string => `${links}\ncapsule Main { main = () -> ${body} }`;

test('`from` combines with `as`, names and groups, in any order', async () => {
  const links = [
    "link Text from 'a' { word }",
    "link Text as B from 'b'",
    "link Text as C { Word } from 'c'",
    "link Deep.{ One, Two from 'b' } from 'a'",
  ];
  const deep = (name: string): Tree => ({
    'deep.th': `capsule Deep.One { id = '${name}1' }\ncapsule Deep.Two { id = '${name}2' }`,
  });
  const main = mainWith(links.join('\n'), '{ word, B.word, C.word, @Word(1), One.id, Two.id }');
  const packages = { a: { ...text('a'), ...deep('a') }, b: { ...text('b'), ...deep('b') }, c: text('c') };
  expect(await printed(installed(main, packages))).toBe("{ 'a', 'b', 'c', @Word { n: 1 }, 'a1', 'b2' }\n");
  expect(formatSource(main).split('\n').slice(0, 4))
    .toEqual([links[0], "link Text from 'b' as B", "link Text from 'c' as C { Word }", links[3]]);
});

test('a link looks in its own package, then in dependencies, then in the standard library', async () => {
  const a = {
    ...text('a'),
    'Json.th': "link Set\ncapsule Json { mine = Set.size(Set.fromList([1, 1])) }",
    'Plain.th': 'capsule Plain { encoded = Json.encodeStruct([1]) }',
  };
  const main =
    mainWith('link Text\nlink Json\nlink Plain\nlink Set', '{ Text.word, Json.mine, Plain.encoded, Set.own }');
  const sources = { ...installed(main, { a }), ...text('own'), 'Set.th': 'capsule Set { own = 2 }' };
  expect(await printed(sources)).toBe("{ 'own', 1, '[1]', 2 }\n");
});

test('structs order by full name, then by package name, the top one among them', async () => {
  const links = "link Text\nlink Text from 'z' as Z\nlink Text from 'a' as A\nlink Aa";
  const main = `${links}\ncapsule Main {
    all<List<Variadic<Text.Word, Z.Word, A.Word, Aa.Word>>> = [@Z.Word(1), @Text.Word(2), @A.Word(3), @Aa.Word(4)]
    main = () -> { List.map(List.sort(all), word -> word.n), all[0] == @A.Word(1), Set.size(Set.fromList(all)) }
  }`;
  const z = { ...text('z'), 'Aa.th': 'capsule Aa { struct Word { n<Number> } }' };
  const sources = { ...installed(main, { z, a: text('a') }), ...text('m') };
  expect(await printed(sources)).toBe('{ [4, 3, 2, 1], false, 4 }\n');
});

test('traits, operators, enums and bases work in capsules whose names two packages use', async () => {
  const units = (scale: number): Tree => ({
    'Units.th': `capsule Units {
      trait Sized<T> { size<Function<T, Number>> }
      opaque struct Units { n<Number> }
      enum Kind { :small, :large }
      impl Sized<Units> { size = units -> units.n * ${scale} }
      impl Show<Units> { show = units -> \`\${units.n}x${scale}\` }
      operator + = (a<Units>, b<Units>) -> @Units(a.n + b.n)
      of = (n<Number>) -> @Units(n)
    }`,
  });
  const main = `link Units from '@x/a' as Two\nlink Units from '@x/b' as B
    capsule Units extends Two { twice = (units<Two>) -> units + units }
    capsule Main {
      struct Own {}
      impl B.Sized<Own> { size = _ -> 0 }
      sum = B.of(1) + B.of(2)
      main = () -> { Units.size(Units.twice(Units.of(1))), B.size(sum), B.size(@Own), sum, Two.of(1), Units.Kind.small }
    }`;
  expect(await printed(installed(main, { '@x/a': units(2), '@x/b': units(3) }), { debug: true }))
    .toBe('{ 4, 9, 0, 3x3, 1x2, :small }\n');
});

test('copies of one release are one package', async () => {
  const holding = (capsule: string): Tree =>
    ({ ...side(capsule, '*'), ...under('node_modules/@acme/shapes', shapes('1.9.0')) });
  const main = mainWith('link Left\nlink Right', 'Left.make(1) == Right.make(1)');
  expect(await printed(installed(main, { left: holding('Left'), right: holding('Right') }))).toBe('true\n');
});

test('packages may depend on each other, and only the top one has dev dependencies', async () => {
  const a = (fields: object): Tree =>
    ({ 'package.json': manifest(fields), 'A.th': 'link B\ncapsule A { one = 1; sum = () -> B.two() + 1 }' });
  const b = {
    'package.json': manifest({ peerDependencies: { a: '*' } }),
    'B.th': 'link A\ncapsule B { two = () -> A.one + 1 }',
  };
  const top = { dependencies: {}, devDependencies: { a: '*' } };
  const main = mainWith('link A', 'A.sum()');
  expect(await printed(installed(main, { a: a({ dependencies: { b: '*' } }), b }, top))).toBe('3\n');
  expect(await problems(installed(main, { a: a({ devDependencies: { b: '*' } }), b }, top)))
    .toEqual([expect.stringContaining('node_modules/a/A.th:1:6 cannot find the capsule `B`')]);
});

test("externs go by their capsule's name, whatever their types", async () => {
  const native = (type: string, more = ''): Tree =>
    ({ 'Native.th': `capsule Native { extern twice<Function<${type}, ${type}>>; ${more} }` });
  const links = "link Native from 'a' as A\nlink Native from '@x/b' as B";
  const packages = { a: native('Number', 'extern only<Function<Number>>'), '@x/b': native('String') };
  const sources = installed(mainWith(links, "{ A.twice(2), B.twice('x'), A.only() }"), packages);
  const host = { Native: { twice: (value: string) => value + value, only: () => 7 } };
  expect(await printed(sources, { host })).toBe("{ 4, 'xx', 7 }\n");
  const { wasm } = await compile({ file: 'Main.th', sources }, { level: 0 });
  expect(WebAssembly.Module.imports(new WebAssembly.Module(wasm!)))
    .toContainEqual({ module: 'Native', name: 'only', kind: 'function' });
});

test("a trace names a dependency's function as its package does, on both engines", async () => {
  const util = { 'Util.th': 'capsule Util { at = (i<Number>) -> [1][i] + 1 }' };
  const main = mainWith("link Util\nlink Util from '@x/a' as Theirs", 'Util.at(0) + Theirs.at(1)');
  const program = { file: 'Main.th', sources: { ...installed(main, { '@x/a': util }), ...util } };
  const { stderr } = await run(program);
  expect(stderr).toMatch(/node_modules\/@x\/a\/Util.th:1:\d+ in Util.at\n/);
  expect((await run(program, { engine: 'wasm', debug: true, level: 0 })).stderr).toBe(stderr);
});

describe('errors in links', () => {
  const packages = {
    a: {
      ...text('a'),
      'package.json': manifest({ theta: { exports: ['Text'] } }),
      'Inner.th': 'capsule Inner { x = 1 }',
    },
    b: text('b'),
    plain: { 'package.json': '{}' },
    broken: { 'package.json': manifest({ theta: { sauce: 'src' } }) },
  };
  const names = [...Object.keys(packages), 'gone'];
  const fields = { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) };

  test.each([
    ['link Text',
      "1:6 more than one dependency exports the capsule `Text` | Name the one you mean: `link Text from 'a'`."],
    ['link Inner', '1:6 `a` does not export the capsule `Inner` | It exports `Text`.'],
    ["link Inner from 'a'", '1:6 `a` does not export the capsule `Inner` | It exports `Text`.'],
    ["link Test from 'a'", '1:6 `a` has no capsule `Test` | Did you mean `Text`?'],
    ['link Absent', '1:6 cannot find the capsule `Absent` | Run `npm install`.'],
    ["link Text from 'gone'", '1:16 the dependency `gone` is not installed | Run `npm install`.'],
    ["link Text from 'plain'", '1:16 `plain` is not a Theta package, as its package.json has no `theta` key'],
    ["link Text from 'plan'", "1:16 `plan` is not a dependency of this file's project | Did you mean `plain`?"],
    [
      "link Text from 'broken'",
      '1:16 the dependency `broken` has an error at node_modules/broken/package.json:3:5: `theta` has no field `sauce`',
    ],
    ['link Text from a', "1:16 expected a package's name in quotes, but found `a` | Write `link Text from 'package'`."],
  ])('%s', async (link, expected) => {
    const sources = installed(mainWith(link, '1'), packages, fields);
    expect(await problems(sources)).toEqual([`Main.th:${expected}`]);
    expect(await run({ file: 'Main.th', sources }, { check: false })).toMatchObject({ status: 1, stdout: '' });
  });

  test('two types of one name are told apart by their packages', async () => {
    const main = "link Text from 'a' as A\nlink Text from 'b' as B\ncapsule Main { main<A.Word> = @B.Word(1) }";
    expect(await problems(installed(main, { a: text('a'), b: text('b') })))
      .toEqual([expect.stringMatching(/`a@1\.0\.0:Text\.Word`.*`b@1\.0\.0:Text\.Word`/)]);
  });
});

test.each([
  ['{ "theta": true }', '1:12 `theta` must be an object'],
  ['{ "x": [{ "theta": 1 }],\n  "theta": { "export": [] } }',
    '2:14 `theta` has no field `export` | Did you mean `exports`?'],
  ['{ "theta": { "source": "src" } }', '1:24 there is no folder src'],
  ['{ "theta": { "source": "a/../.." } }', '1:24 `source` must be a path inside the project'],
  ['{ "theta": { "main": "/Main.th" } }', '1:22 `main` must be a path inside the project'],
  ['{ "theta": { "main": "Main" } }', '1:22 `main` must name a .th file'],
  ['{ "theta": { "exports": "Main" } }', '1:25 `exports` must be a list of capsule names'],
  ['{ "theta": { "exports": ["A", "b.th"] } }', '1:31 this is not the name of a capsule'],
  ['{ "theta": {},\n}', '2:1 this file is not valid JSON'],
])('the manifest %s', async (written, expected) => {
  const found = await problems({ 'package.json': written, 'Main.th': mainWith('', '1') });
  expect(found).toEqual([expect.stringContaining(`package.json:${expected}`)]);
});

test.each(['{ "bin": { "theta": "x" } }', '{ not JSON', '["theta"]', ''])('%s is no manifest', async (written) => {
  expect(await problems({ 'package.json': written, 'Main.th': mainWith('', '1') })).toEqual([]);
});

import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { HOME } from '../../stage0/host/node/home.js';
import { CompilerThread } from '../../stage0/tools/lsp/compiler-thread.js';
import type { Verb } from '../../stage0/tools/lsp/questions.js';
import { Client } from './client.js';

const SHAPES = `link Units

/// Flat things.
capsule Geo.Shapes {
  /// A place on the plane.
  struct Point {
    /// To the right.
    x<Number>
    y<Number> = 0
  }
  struct Circle { centre<Point>, radius<Number> }
  struct Square { centre<Point>, side<Number> }
  type Shape = Variadic<Circle, Square>
  enum Side { :LEFT :RIGHT }

  /// How much it covers.
  /// In square units.
  area<Number> = (shape<Shape>) -> match shape {
    @Circle { radius } -> Math.PI * radius ** 2
    @Square { side: length } -> length * length * Units.scale
  }
  left = (shape<Shape>) -> shape.centre.x
  priv secret = 1
}
`;
const MAIN = `link Geo.Shapes as Shapes { Point, area }
link Units

capsule Main {
  shift = (point<Point>, by<Units>) -> {
    { x, y } = point
    @Point { x, y: y + by.count }
  }
  main = () -> {
    circle = @Shapes.Circle(@Point(1), 2)
    sizes = [circle] => List.map(each -> area(each) + each.radius)
    show({ sizes, Shapes.area(circle), Shapes.Side.LEFT })
  }
}
`;
const UNITS = 'capsule Units {\n  struct Units { count<Number> }\n  scale = 1\n  extern now<Function<Number>>\n}\n';
const OTHER = 'link Geo.Shapes { * }\ncapsule Main { main = () -> show(area(@Square(@Point { x: 1 }, 2))) }\n';
const STRANGER = 'capsule Main {\n  struct Point { x<Number> }\n  area = 1\n  main = () -> @Point(area).x\n}\n';

const [main, shapes, units, other] = ['app/Main.th', 'app/Geo/Shapes.th', 'app/Units.th', 'app/Other.th'];
const scratch = 'app/Scratch.th';
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'theta lsp é-')));
const client = new Client(folder, '--stdio', '--path', join(folder, '.vendor'));

const inMain = (body: string): string => `link Geo.Shapes as Shapes { Point, Shape }\ncapsule Main {\n  ${body}\n}\n`;
const firstLines = (found: Lsp.Diagnostic[]): string[] => found.map(({ message }) => message.split('\n')[0]);

async function hover(file: string, spot: string): Promise<string | undefined> {
  const found = await client.ask<Lsp.Hover | null>('hover', file, spot);
  return (found?.contents as Lsp.MarkupContent | undefined)?.value
    .replace(/```(theta\n)?/g, '')
    .replace(/\n+/g, '\n')
    .trim();
}

async function complete(text: string): Promise<Lsp.CompletionItem[]> {
  await client.type(scratch, text.replace('‸', ''));
  return client.ask('completion', scratch, text);
}

beforeAll(async () => {
  client.save({ [main]: MAIN, [shapes]: SHAPES, [units]: UNITS, [other]: OTHER, 'elsewhere/Main.th': STRANGER });
  await client.start();
});

afterEach(async () => {
  await client.closeAll();
  expect(client.logged.splice(0)).toEqual([]);
});

afterAll(async () => {
  expect(await client.stop()).toBe(0);
  rmSync(folder, { recursive: true });
});

describe('diagnostics', () => {
  test('follow the typing', async () => {
    expect(await client.type(main)).toEqual([]);
    const [unknown, ...others] = await client.type(main, MAIN.replace('area(each)', 'arae(each)'));
    expect(others).toEqual([]);
    expect(client.marked(main, unknown.range)).toContain('«arae»(each)');
    expect(unknown.message).toMatch(/hint: .*`area`/);
    expect(firstLines(await client.type(main, MAIN.replace('(1), 2)', '(1), 2')))).toEqual([
      'this `(` is never closed',
    ]);
    expect(await client.type(main, MAIN)).toEqual([]);
  });

  test('tell warnings from errors', async () => {
    const found = await client.type(scratch, inMain('f = (n<Number>) -> match n { _ -> 1, 2 -> 2 }\n  g = nothing'));
    expect(found.map(({ severity }) => severity)).toEqual([2, 1]);
  });

  test('see unsaved buffers of linked files, and the disk again once those are closed', async () => {
    await client.type(main);
    await client.type(units, UNITS.replace('count', 'amount').replace('scale = 1', "scale = 'one'"));
    expect((await client.until(main, ({ diagnostics }) => diagnostics.length > 0))[0].message).toContain('`count`');
    const [unopened] = await client.until(shapes, ({ diagnostics }) => diagnostics.length > 0);
    expect(client.marked(shapes, unopened.range)).toContain('«Units.scale»');
    await client.closeAll();
    await client.until(shapes, ({ diagnostics }) => diagnostics.length === 0);
    expect(await client.type(main)).toEqual([]);
  });

  test('notice a file that changes on disk', async () => {
    expect(firstLines(await client.type(scratch, 'link Late\ncapsule A { a = Late.b }'))).toEqual([
      'cannot find the capsule `Late`',
    ]);
    client.save({ '.vendor/Late.th': 'capsule Late { b = 1 }' });
    await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
    await client.until(scratch, ({ diagnostics }) => diagnostics.length === 0);
  });

  test('find the links of a file that is no entry', async () => {
    expect(firstLines(await client.type(shapes))).toEqual(['`secret` is `priv` and never used']);
    expect(await client.type('app/deep/down/bits.th', 'link Units\ncapsule Bits2 { a = Units.scale }')).toEqual([]);
    expect(await client.type('app/deep/Go.th', 'link Units\ncapsule Go { main = () -> Units.scale }')).toHaveLength(1);
  });

  test("hold for the compiler's own source, the library and a document with no file", async () => {
    for (const file of ['stage1/Ir/Nodes.th', 'stage1/Query/InCode.th', 'stdlib/List.th']) {
      const uri = pathToFileURL(join(HOME, file)).href;
      const text = readFileSync(join(HOME, file), 'utf8');
      expect(await client.type(uri)).toEqual([]);
      expect(await client.type(uri, text.replace(/}\s*$/, "  wrong<Number> = 'a'\n}\n"))).toHaveLength(1);
      await client.closeAll();
    }
    expect(await client.type('untitled:Untitled-1', "capsule A { a<Number> = 'a' }")).toHaveLength(1);
  });
});

test.each(['\n', '\r\n', '\r'])('positions count UTF-16 units, with lines that end in %j', async (end) => {
  const text = ['\uFEFFcapsule A { one = 1 // 😀', "  two = { '😀𝒳é', one, won }", '}', ''].join(end);
  const [found] = await client.type(scratch, text);
  expect(client.marked(scratch, found.range)).toBe("two = { '😀𝒳é', one, «won» }");
  expect(await client.places('references', scratch, ' ‸one, won')).toEqual([
    `${scratch}: capsule A { «one» = 1 // 😀`,
    `${scratch}: two = { '😀𝒳é', «one», won }`,
  ]);
  expect(await client.rename(scratch, 'one‸, won', 'uno')).toEqual({ [scratch]: text.replaceAll('one', 'uno') });
  const range = { start: found.range.start, end: found.range.end };
  const change = { textDocument: { uri: client.uri(scratch), version: -1 }, contentChanges: [{ range, text: 'one' }] };
  await client.connection.sendNotification('textDocument/didChange', change);
  expect(await client.until(scratch, ({ version }) => version === -1)).toEqual([]);
});

test.each([
  ['ar‸ea(each)', 'area<Number> = (shape<Shape>)\nHow much it covers.\nIn square units.'],
  ['‸sizes =', 'sizes<List<Number>>'],
  ['area(ea‸ch)', 'each<Circle>'],
  ['each.rad‸ius', 'radius<Number>'],
  ['‸shift', 'shift<Point> = (point<Point>, by<Units>)'],
  ['@‸Point(1)', 'struct Point {\n  /// To the right.\n  x<Number>\n  y<Number> = 0\n}\nA place on the plane.'],
  ['@Sha‸pes.Circle', 'capsule Geo.Shapes\nFlat things.'],
  ['Side.‸LEFT', 'LEFT<Side>'],
  ['‸show', "show<String> = (value<T>)\nA value as one would type it.\n`show([1, 2])` is `'[1, 2]'`"],
  ['(1), ‸2)', undefined],
])('hover at %s', async (spot, shown) => {
  expect(await hover(main, spot)).toBe(shown);
});

test.each([
  ['f = () -> { twice = ‸n -> n * 2; twice(4) }', 'n<Number>'],
  ['f = () -> { ‸twice = n -> n * 2; twice(4) }', 'twice<Function<Number, Number>>'],
  ['‸count = (n<Number>) -> if (n == 0) [] else [n, ...count(n - 1)]', 'count<List<Number>> = (n<Number>)'],
  ['wrap = (x<T>) -> [x]; f = () -> ‸wrap(1)', 'wrap<List<T>> = (x<T>)'],
  ['f = () -> { wrap = (x<T>) -> [x]; ‸wrap(1) }', 'wrap<Function<T, List<T>>>'],
  ['‸size = List.length', 'size<Function<List<T>, Number>>'],
  ['f = () -> { ‸size = List.length; size([1]) }', 'size<Function<List<T>, Number>>'],
  ['f = () -> { wrap = (x<T>) -> [x]; ‸box = wrap; box(1) }', 'box<Function<T, List<T>>>'],
  ['a = 1; a = (p<Point>) -> p.‸y', 'y<Number>'],
  ['f = (p<Point>) -> { again = g -> g(g); ‸p }', 'p<Point>'],
  ['a<‸String> = 1', expect.stringMatching(/^capsule Theta\.String\n/)],
])('hover in %s', async (body, shown) => {
  await client.type(scratch, inMain(body.replace('‸', '')));
  expect(await hover(scratch, body)).toEqual(shown);
});

test.each([
  [main, 'ar‸ea(each)', `${shapes}: «area»<Number> = (shape<Shape>) -> match shape {`],
  [main, '{ Point, ‸area }', `${shapes}: «area»<Number> = (shape<Shape>) -> match shape {`],
  [main, 'link Geo.‸Shapes', `${shapes}: capsule «Geo.Shapes» {`],
  [main, '‸Shapes.area', `${shapes}: capsule «Geo.Shapes» {`],
  [main, 'by<‸Units>', `${units}: struct «Units» { count<Number> }`],
  [main, '{ ‸x, y } =', `${shapes}: «x»<Number>`],
  [main, '@Point { ‸x,', `${main}: { «x», y } = point`],
  [main, 'Side.‸LEFT', expect.stringMatching(/enum Side { :?«:?LEFT»/)],
  [main, 'List.‸map', expect.stringMatching(/stdlib\/List\.th: «map»</)],
  [shapes, '* ‸radius', `${shapes}: @Circle { «radius» } -> Math.PI * radius ** 2`],
])('definition in %s at %s', async (file, spot, place) => {
  expect(await client.places('definition', file, spot)).toEqual([place]);
});

describe('references', () => {
  test('reach every program that links the declaration, and no other', async () => {
    const files = (places: string[]): string[] => places.map((place) => place.split(':')[0]);
    expect(files(await client.places('references', shapes, '‸area<'))).toEqual([shapes, main, main, main, other]);
    expect(files(await client.places('references', main, '‸area(', false))).toEqual([main, main, main, other]);
    expect(files(await client.places('references', shapes, '‸x<'))).toEqual([shapes, shapes, main, main, other]);
  });

  test('keep to the scope of a local', async () => {
    await client.type(scratch, inMain('f = (n<Number>) -> {\nn = n + 1\n[n] => List.map(n -> n)\n}'));
    expect(await client.places('references', scratch, '‸n = ')).toEqual([
      `${scratch}: «n» = n + 1`,
      `${scratch}: [«n»] => List.map(n -> n)`,
    ]);
  });
});

describe('rename', () => {
  test('a function, through links of every form', async () => {
    const renamed = (text: string): string => text.replaceAll('area', 'surface');
    expect(await client.rename(main, 'Point, ‸area', 'surface')).toEqual({
      [main]: renamed(MAIN),
      [shapes]: renamed(SHAPES),
      [other]: renamed(OTHER),
    });
  });

  test('a field, whose short forms are written out', async () => {
    expect(await client.rename(shapes, '‸x<', 'east')).toEqual({
      [main]: MAIN.replaceAll('{ x,', '{ east: x,'),
      [shapes]: SHAPES.replace('x<', 'east<').replace('centre.x', 'centre.east'),
      [other]: OTHER.replace('x:', 'east:'),
    });
  });

  test('a local in short forms', async () => {
    expect(await client.rename(main, '{ ‸x, y }', 'a')).toEqual({ [main]: MAIN.replaceAll('{ x,', '{ x: a,') });
  });

  test('fields that are read through one union, together', async () => {
    expect(await client.rename(shapes, '‸centre', 'middle')).toEqual({
      [shapes]: SHAPES.replaceAll('centre', 'middle'),
    });
  });

  test("a type, also where its capsule's name stands for it", async () => {
    expect(await client.rename(units, 'struct ‸Units', 'Steps')).toEqual({
      [units]: UNITS.replace('struct Units', 'struct Steps'),
      [main]: MAIN.replace('by<Units>', 'by<Units.Steps>'),
    });
  });

  test("a link's prefix", async () => {
    const renamed = MAIN.replace('as Shapes', 'as S').replace(/(?<![.\w])Shapes\./g, 'S.');
    expect(await client.rename(main, 'as ‸Shapes', 'S')).toEqual({ [main]: renamed });
  });

  test.each([
    ['f = () -> { { ‸a, b } = { 1, 2 }; a + b }', 'f = () -> { { z, b } = { 1, 2 }; z + b }'],
    ['f = () -> { { ‸a, b } = { a: 1, b: 2 }; a + b }', 'f = () -> { { a: z, b } = { a: 1, b: 2 }; z + b }'],
    [
      'f = (l<List<T>>) -> match l { [a] | [_, ‸a] -> [a], _ -> l }',
      'f = (l<List<T>>) -> match l { [z] | [_, z] -> [z], _ -> l }',
    ],
    ['‸a = (n<Number>) -> 1; a = () -> a(1)', 'z = (n<Number>) -> 1; z = () -> z(1)'],
    ['f = () -> { ‸a<Number> = () -> a(); `${a()} a` }', 'f = () -> { z<Number> = () -> z(); `${z()} a` }'],
    [
      'struct S { ‸a<Number> }; f = (s<Option<S>>) -> 1 + (s? => g().a)',
      'struct S { z<Number> }; f = (s<Option<S>>) -> 1 + (s? => g().z)',
    ],
  ])('in %s', async (before, after) => {
    const whole = (body: string): string => inMain(`g = (value<T>) -> value\n  ${body}`);
    await client.type(scratch, whole(before.replace('‸', '')));
    expect(await client.rename(scratch, before, 'z')).toEqual({ [scratch]: whole(after) });
  });

  test.each([
    [main, 'List.‸map', 'each', /standard library/],
    [main, '‸shift', 'main', /would (cause an error|change what)/],
    [main, '‸shift', 'show', /would (cause an error|change what)/],
    [main, '‸circle =', 'sizes', /already bound/],
    [main, '(‸each ->', 'area', /would (cause an error|change what)/],
    [shapes, '‸x<', 'y', /would (cause an error|change what)/],
    [shapes, '‸left', 'show', /would (cause an error|change what)/],
    [shapes, 'struct ‸Point', 'point', /cannot be the name/],
    [main, '‸shift', 'match', /cannot be the name/],
    [main, '‸shift', 'a b', /not a name/],
    [main, '‸shift', '', /not a name/],
    [main, 'link ‸Units', 'Other', /file's name/],
    [main, 'Side.‸LEFT', 'WEST', /symbol/],
    [units, '‸now', 'time', /host/],
    [main, '(1), ‸2', 'two', /nothing here/],
  ])('is refused in %s at %s to %j', async (file, spot, name, reason) => {
    await expect(client.rename(file, spot, name)).rejects.toThrow(reason);
  });

  test('is refused for a capture that would still type-check', async () => {
    await client.type(scratch, inMain('rate = 2\n  f = (n<Number>) -> n * rate'));
    await expect(client.rename(scratch, '(‸n<', 'rate')).rejects.toThrow('would change what a name stands for');
  });

  test('is refused while a file that uses the name does not parse', async () => {
    await client.type(other, OTHER.replace('show(', 'show(,'));
    await expect(client.rename(shapes, '‸area<', 'surface')).rejects.toThrow('Other.th has a syntax error');
  });

  test('is prepared with the name under the cursor', async () => {
    expect(client.marked(main, await client.ask('prepareRename', main, 'by.co‸unt'))).toContain('by.«count»');
    await expect(client.ask('prepareRename', main, '‸show')).rejects.toThrow('standard library');
  });
});

describe('completion', () => {
  test.each([
    ['f = (p<Point>) -> p.‸', ['x', 'y']],
    ['f = (p<Point>) -> {\n  n = p.‸\n  n + 1\n  }', ['x', 'y']],
    ['f = (s<Shape>) -> s.‸', ['centre']],
    ['f = (s<List<Shape>>) -> List.map(s, each -> each.centre.‸', ['x', 'y']],
    ['f = (s<List<Shape>>) -> s => List.filter(each -> each.ce‸)', ['centre']],
    ['f = (p<Point>) -> if (p.‸', ['x', 'y']],
    ['f = (p<Point>) -> `${p.‸}`', ['x', 'y']],
    ['f = (p<Option<Point>>) -> match p { @Some(q) -> q.‸ }', ['x', 'y']],
    ['f = () -> @Point { ‸ }', ['x', 'y']],
    ['f = (s<Shape>) -> match s { @Shapes.Circle { ‸ } }', ['centre', 'radius']],
    ['f = (p<Point>) -> {\n  { x, ‸ } = p\n  }', ['x', 'y']],
    ['f = () -> Shapes.‸', ['Side', 'area', 'left']],
    ['f = () -> Shapes.Side.‸', ['LEFT', 'RIGHT']],
    ['f = () -> @Shapes.‸', ['Point', 'Circle', 'Square', 'Shape', 'Side']],
    ['f = () -> 1 // Shapes.‸', []],
    ["f = () -> 'Shapes.‸'", []],
  ])('at %j', async (body, labels) => {
    expect((await complete(inMain(body))).map(({ label }) => label)).toEqual(labels);
  });

  test.each([
    [
      inMain('f = (first<Number>) -> {\n  near = 1\n  1 + ‸\n  far = 2\n  }'),
      ['near', 'first', 'f', 'show', 'List'],
      'far',
    ],
    [inMain('f = (a<‸'), ['Point', 'Number', 'Option'], 'x'],
    [inMain('f = (a<Number>, b<Dict<String, Po‸>>)'), ['Point'], 'x'],
    [inMain('f = (a<Shapes.‸>)'), ['Circle'], 'Number'],
    [inMain('f = (a<Po‸>) -> 1'), ['Point'], 'f'],
    [inMain('f = (a<Number>) -> 1<‸'), ['a'], 'Point'],
    [inMain('f = () -> Theta.‸'), ['List', 'IO'], 'f'],
    ['link Geo.Shapes { ‸ }\ncapsule A {}', ['area', 'Point'], 'secret'],
    ['link Geo.‸\ncapsule A {}', ['Geo.Shapes', 'Units'], 'area'],
  ])('at %j', async (text, present, absent) => {
    const labels = (await complete(text)).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(present));
    expect(labels).not.toContain(absent);
  });

  test("of the library's functions, with types and comments", async () => {
    const item = (await complete(inMain("f = () -> '😀' + String.toU‸"))).find(({ label }) => label === 'toUpper')!;
    expect(item.detail).toMatch(/^toUpper<String> = \(\w+<String>\)$/);
    expect((item.documentation as Lsp.MarkupContent).value).toContain('toUpper(');
    expect(client.marked(scratch, (item.textEdit as Lsp.TextEdit).range)).toContain('String.«toU»');
  });
});

describe('opaque structs', () => {
  const ids = 'capsule Ids {\n  opaque struct Id { serial<Number> }\n}\n';
  const outside = (body: string): string => `link Ids { Id }\ncapsule A {\n  ${body}\n}\n`;

  test('show their fields in their own file alone', async () => {
    client.save({ 'app/Ids.th': ids });
    expect(await complete(outside('f = (id<Id>) -> id.‸'))).toEqual([]);
    expect(await hover(scratch, '<‸Id>')).toBe('opaque struct Id');
    expect(await complete(outside('f = () -> @Id { ‸ }'))).toEqual([]);
    const inside = await complete(`${ids}capsule A {\n  f = (id<Ids.Id>) -> id.‸\n}\n`);
    expect(inside.map(({ label }) => label)).toEqual(['serial']);
  });
});

test('a sign shows the definition that its operands choose', async () => {
  const text = 'capsule A {\n  struct V {}\n  operator * = (_k<Number>, v<V>) -> v\n  a = 2 * 3 * @V()\n}\n';
  await complete(text.replace('a = 2', 'a = ‸2'));
  expect(await hover(scratch, '3 ‸*')).toBe('operator *<V> = (_k<Number>, v<V>)');
});

describe('grouped links', () => {
  const grouped = 'link Geo.{ Shapes { left } }\ncapsule A { a = left; b<Shapes.Side> = Shapes.Side.LEFT }\n';

  test.each([
    ['link Geo.{ ‸ }\ncapsule A {}', 'Shapes', 'Units'],
    ['link Geo.{ Sh‸ }\ncapsule A {}', 'Shapes', 'Geo.Shapes'],
    ['link Geo.{ Shapes { Point, ‸ } }\ncapsule A {}', 'area', 'secret'],
  ])('complete at %j', async (text, present, absent) => {
    const labels = (await complete(text)).map(({ label }) => label);
    expect(labels).toContain(present);
    expect(labels).not.toContain(absent);
  });

  test('have their members renamed, and a prefix by giving the item an alias', async () => {
    await client.type(scratch, grouped);
    expect(await client.rename(scratch, '{ ‸left', 'west')).toEqual({
      [scratch]: grouped.replaceAll('left', 'west'),
      [shapes]: SHAPES.replace('left', 'west'),
    });
    expect(await client.rename(scratch, 'b<‸Shapes', 'S')).toEqual({
      [scratch]: 'link Geo.{ Shapes as S { left } }\ncapsule A { a = left; b<S.Side> = S.Side.LEFT }\n',
    });
    await expect(client.rename(scratch, '{ ‸Shapes', 'S')).rejects.toThrow("file's name");
  });

  test('are among the references to their capsule', async () => {
    await client.type(scratch, grouped);
    expect(await client.places('references', shapes, 'capsule ‸Geo')).toContain(
      `${scratch}: link Geo.{ «Shapes» { left } }`,
    );
  });
});

test('a private overload shows in its own capsule only, and is renamed with the public one', async () => {
  const sizes = 'app/Sizes.th';
  const own = 'capsule Sizes {\n  priv size = (n<Number>) -> n\n  size = (s<String>) -> size(1)\n}\n';
  const user = "link Sizes\ncapsule A { a = Sizes.size('a') }\n";
  client.save({ [sizes]: own });
  await client.type(sizes);
  expect(await client.type(scratch, user)).toEqual([]);
  expect(await hover(sizes, '‸size(1)')).toBe('size<Number> = (n<Number>)\nsize<Number> = (s<String>)');
  expect(await hover(scratch, '.‸size')).toBe('size<Number> = (s<String>)');
  expect(await client.places('definition', scratch, '.‸size')).toEqual([`${sizes}: «size» = (s<String>) -> size(1)`]);
  expect(await client.ask('completion', scratch, '.‸size')).toMatchObject([{ detail: 'size<Number> = (s<String>)' }]);
  expect(await client.rename(scratch, '.‸size', 'bulk')).toEqual({
    [sizes]: own.replaceAll('size', 'bulk'),
    [scratch]: user.replace('size', 'bulk'),
  });
});

test('the outline nests, and survives a syntax error', async () => {
  const names = (found: Lsp.DocumentSymbol[]): string =>
    found.map(({ name, children }) => (children ? `${name}(${names(children)})` : name)).join(' ');
  await client.type(shapes, SHAPES.replace('shape.centre.x', 'shape.centre +* 2'));
  expect(names(await client.ask('documentSymbol', shapes))).toBe(
    'Geo.Shapes(Point(x y) Circle(centre radius) Square(centre side) Shape Side(LEFT RIGHT) area left secret)',
  );
});

test('formatting keeps line ends, and leaves alone what does not parse', async () => {
  const formatted = async (text: string): Promise<string> => {
    await client.type(scratch, text);
    const edits = await client.ask<Lsp.TextEdit[]>('formatting', scratch, '‸', { options: {} });
    return TextDocument.applyEdits(client.document(scratch), edits);
  };
  expect(await formatted("capsule A {\r\na='😀'+  'b'\r\n} // 😀")).toBe(
    "capsule A {\r\n  a = '😀' + 'b'\r\n} // 😀\r\n",
  );
  expect(await formatted('capsule A {a=')).toBe('capsule A {a=');
});

describe('no input stops the server', () => {
  async function askAll(text: string, offset: number): Promise<Lsp.Diagnostic[]> {
    const found = await client.type(scratch, text);
    const spot = `${text.slice(0, offset)}‸`;
    for (const method of ['hover', 'completion', 'documentSymbol', 'formatting'])
      await client.ask(method, scratch, spot);
    expect(client.logged).toEqual([]);
    return found;
  }

  test.each([
    ['brackets', `${'('.repeat(990)}p${')'.repeat(990)}`, 0],
    ['too many brackets', '['.repeat(50_000), 1],
    ['an operator chain', `p.x${' + p.x'.repeat(2000)}`, 0],
    ['a chain of fields', `p${'.x'.repeat(3000)}`, 1],
    ['blocks', `${'{ a = () -> '.repeat(300)}p${'; a() }'.repeat(300)}`, 0],
  ])('%s', async (_, body, errors) => {
    const text = inMain(`f = (p<Point>) -> ${body}`);
    const found = await askAll(text, text.indexOf('-> ') + 3);
    expect(Math.min(1, found.filter(({ severity }) => severity === 1).length)).toBe(errors);
  });

  test.each([
    '',
    'link',
    'capsule',
    'capsule Theta.List { a = 1 }',
    'capsule A { a = 1 }\ncapsule A { struct B {} }',
    '\0\ud800',
  ])('%j', async (text) => expect(await askAll(text, text.length)).not.toEqual([]));

  test('programs with a piece cut out', async () => {
    const cuts = fc.tuple(fc.constantFrom(MAIN, SHAPES), fc.nat(999), fc.nat(40));
    for (const [whole, start, length] of fc.sample(cuts, { seed: 1, numRuns: 40 })) {
      const at = start % whole.length;
      await askAll(whole.slice(0, at) + whole.slice(at + length), at);
    }
  });
});

test('a failure of the compiler costs one answer only', async () => {
  const thread = new CompilerThread();
  const ask = (verb: string): Promise<unknown> =>
    thread.ask({ verb: verb as Verb, uri: client.uri(units) }, { buffers: {}, folders: [], searchPaths: [] });
  const [failed, next] = [ask('guess'), ask('outline')];
  await expect(failed).rejects.toThrow("there is no question 'guess'");
  expect(await next).toMatchObject([{ name: 'Units' }]);
  await expect(ask('guess')).rejects.toThrow('Theta itself failed');
});

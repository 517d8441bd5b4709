import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { client, complete, hover, inMain, main, other, scratch, shapes, SHAPES, units } from './workspace.js';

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

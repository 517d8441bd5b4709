import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { client, complete, inMain, scratch } from './workspace.js';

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

describe('of symbols', () => {
  const withSide = (body: string): string =>
    inMain(`struct Door { hinge<Shapes.Side> }\n  turn = (side<Shapes.Side>) -> side\n  seen = :seen\n  ${body}`);

  test.each([
    'f = () -> turn(:‸)',
    'f = () -> turn(:L‸',
    'f<Shapes.Side> = :‸',
    'f = @Door { hinge: :‸ }',
    'f = (d<Door>) -> d.hinge == :‸',
    'f = (d<Door>) -> d.hinge is :‸',
    'f = (d<Door>) -> match d.hinge {\n    :LEFT -> 1\n    :‸\n  }',
    'f = (d<Door>) -> match d { @Door(:‸) -> 1 }',
  ])('offers those that fit in %j', async (body) => {
    expect((await complete(withSide(body))).map(({ label }) => label)).toEqual([':LEFT', ':RIGHT']);
  });

  test('offers all that are in view where any would do, in place of what is typed', async () => {
    const items = await complete(withSide('f = [:s‸]'));
    expect(items.map(({ label }) => label)).toEqual([':seen', ':LEFT', ':RIGHT', ':none']);
    expect(client.marked(scratch, (items[0].textEdit as Lsp.TextEdit).range)).toBe('f = [«:s»]');
  });

  test('opens no menu at the colon of a key', async () => {
    await client.type(scratch, inMain('f = { a: }'));
    const context = { triggerKind: 2, triggerCharacter: ':' };
    expect(await client.ask('completion', scratch, 'a:‸', { context })).toEqual([]);
  });
});

describe('of capsules that are not linked', () => {
  test.each([
    ['capsule A { a = Un‸.scale }', 'Units', 'link Units\n\ncapsule A { a = Units.scale }'],
    ['capsule A { a = Units.‸ }', 'scale', 'link Units\n\ncapsule A { a = Units.scale }'],
    ['capsule A { a = Shapes.le‸ }', 'left', 'link Geo.Shapes as Shapes\n\ncapsule A { a = Shapes.left }'],
    ['capsule A { a = Geo.Shapes.‸ }', 'left', 'link Geo.Shapes\n\ncapsule A { a = Geo.Shapes.left }'],
    ['capsule A { a = @Shapes.‸(1) }', 'Point', 'link Geo.Shapes as Shapes\n\ncapsule A { a = @Shapes.Point(1) }'],
    ['capsule A extends ‸ {}', 'Units', 'link Units\n\ncapsule A extends Units {}'],
    ['link Units\ncapsule A { a = Un‸.scale }', 'Units', 'link Units\ncapsule A { a = Units.scale }'],
  ])('adds the link at %j', async (text, label, expected) => {
    const [item, ...others] = (await complete(text)).filter((each) => each.label === label);
    expect(others).toEqual([]);
    const edited = client.edited(scratch, [item.textEdit as Lsp.TextEdit, ...(item.additionalTextEdits ?? [])]);
    expect(edited).toBe(expected);
    expect(await client.type(scratch, edited)).toEqual([]);
  });

  test('leaves out entry files', async () => {
    expect((await complete('capsule A { a = ‸ }')).map(({ label }) => label)).not.toContain('Main');
  });
});

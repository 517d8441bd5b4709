/** What an editor shows beside the text: signatures, hints, colours, highlights and symbols. */
import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { LEGEND } from '../../stage0/tools/lsp/semantic-tokens.js';
import { serving } from './serving.js';

const SHAPES = `capsule Shapes {
  /// Has a size.
  trait Sized<T> {
    /// How large.
    size<Function<T, Number>>
  }
  /// A place.
  struct Point { x<Number>, y<Number> }
  /// Not to be opened.
  opaque struct Id { serial<Number> }
  impl Sized<Point> { size = point -> point.x }
  /// Adds by parts.
  operator + = (a<Point>, b<Point>) -> @Point(a.x + b.x, a.y + b.y)
  /// Makes it larger.
  grow = (point<Point>, by<Number>) -> @Point(point.x * by, point.y * by)
  larger = (a<T>, b<T>) where Sized<T> -> size(a) > size(b)
}
`;

const [main, shapes] = ['Main.th', 'Shapes.th'];
const client = serving({ [shapes]: SHAPES, 'far/Grid.th': 'capsule Grid { struct GridPoint {}; pointCount = 1 }' });
const inMain = (body: string): string => `link Shapes { * }\ncapsule Main extends Shapes {\n  ${body}\n}\n`;

describe('signature help', () => {
  async function helpAt(body: string): Promise<Lsp.SignatureHelp | null> {
    await client.type(main, inMain(body).replace('‸', ''));
    return client.ask('signatureHelp', main, inMain(body));
  }

  test.each([
    ['a = grow(‸)', 'grow<Point> = («point<Point>», by<Number>)'],
    ['a = Shapes.grow(@Point(1, 2), ‸', 'grow<Point> = (point<Point>, «by<Number>»)'],
    ["a = grow([1, ‸'a,b'], 2)", 'grow<Point> = («point<Point>», by<Number>)'],
    ['a = grow(1 +* , ‸)', 'grow<Point> = (point<Point>, «by<Number>»)'],
    ['a = @Point(1, 2) => grow(‸)', 'grow<Point> = (point<Point>, «by<Number>»)'],
    ['a = grow(@Point(1, ‸), 2)', '@Point(x<Number>, «y<Number>»)'],
    ['a = size(‸)', 'size<Number> = («_<T>») where Sized<T>'],
    ['a = larger(1, ‸)', 'larger<Boolean> = (a<T>, «b<T>») where Sized<T>'],
    ["grow = (s<String>, n<Number>) -> s\n  a = grow('a', 1‸)", 'grow<String> = (s<String>, «n<Number>»)'],
    ['grow = (s<String>) -> s\n  a = grow(@Point(1, 2)‸, 1)', 'grow<Point> = («point<Point>», by<Number>)'],
    ['f = () -> {\n    twice = (n<Number>) -> n * 2\n    twice(‸\n  }', 'twice<Number> = («n<Number>»)'],
    ['struct S { run<Function<String, Void>> }\n  f = (s<S>) -> s.run(‸)', 'run<Void> = («_<String>»)'],
    ['a = @Id(‸)', undefined],
    ['a = grow(1, 2)‸', undefined],
    ['a = (1 + ‸2)', undefined],
  ])('at %j', async (body, expected) => {
    const help = await helpAt(body);
    const active = help?.signatures[help.activeSignature!];
    const [start, end] = (active?.parameters![help!.activeParameter!].label ?? []) as number[];
    const label = active?.label;
    expect(label && `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toBe(expected);
  });

  test.each([['grow(‸)', 'Makes it larger.'], ['@Point(‸)', 'A place.'], ['size(‸)', 'How large.']])(
    'has the comment at %j',
    async (code, value) => expect((await helpAt(`a = ${code}`))!.signatures[0].documentation).toMatchObject({ value }),
  );
});

test.each([['‸Sized<T> {', 'Has a size.'], ['‸Id', 'Not to be opened.'], ['operator ‸+', 'Adds by parts.']])(
  'hover has the comment at %j',
  async (spot, comment) => expect(JSON.stringify(await client.ask('hover', shapes, spot))).toContain(comment),
);

describe('inlay hints', () => {
  async function hinted(body: string, lastLine = 99): Promise<string> {
    await client.type(main, inMain(body));
    const range = { start: { line: 0, character: 0 }, end: { line: lastLine, character: 999 } };
    const hints = await client.ask<Lsp.InlayHint[]>('inlayHint', main, '‸', { range });
    const edits = hints.map(({ position: at, label }) => ({ range: { start: at, end: at }, newText: `«${label}»` }));
    return client.edited(main, edits);
  }

  test.each([
    "a«<List<String>>» = List.map(['😀'], s«<String>» -> s)",
    'f«<Point>» = (p<Point>) -> { sum«<Point>» = p + p; sum }',
    'a = @Point(«x:»1, «y:»-2); b«<Point>» = grow(a, «by:»2); c = 1; d<Number> = size(a)',
    'f«<Number>» = (v<Variadic<Number, String>>) -> { if (v is String) return 0; n«<Number>» = v; n }',
    'struct S {}\n  impl Sized<S> { size = s«<S>» -> 1 }',
    'a = unknown',
  ])('in %j', async (body) => expect(await hinted(body.replace(/«.*?»/g, ''))).toBe(inMain(body)));

  test('keep to the range', async () => {
    expect(await hinted('a = [1]\n  b = [1]', 2)).toBe(inMain('a«<List<Number>>» = [1]\n  b = [1]'));
  });
});

test('semantic tokens tell names apart, and cover literals and comments', async () => {
  await client.type(main, `link Shapes as S { Point }
/- two
lines -/
capsule Main extends S {
  priv opaque struct Box<T> { type<T> } // 😀
  enum Tide { :LOW }
  impl S.Sized<Box<T>> { size = _ -> 1 }
  f = (p<Point>, is<Number>) -> if (p + p is Point) IO.println(\`😀\${p.x + is}\`) else { from: Tide.LOW }
}`);
  const { data } = await client.ask<Lsp.SemanticTokens>('semanticTokens/full', main);
  const lines = client.document(main).getText().split('\n');
  const shown: string[][] = lines.map(() => []);
  for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
    const [down, right, length, type, modifiers] = data.slice(i, i + 5);
    [line, column] = [line + down, down === 0 ? column + right : right];
    const marks = ['', '!', '*', '!*'][modifiers];
    shown[line].push(`${lines[line].slice(column, column + length)}=${LEGEND.tokenTypes[type]}${marks}`);
  }
  expect(shown.map((line) => line.join(' '))).toEqual([
    'link=keyword Shapes=namespace as=keyword S=namespace! Point=struct',
    '/- two=comment',
    'lines -/=comment',
    'capsule=keyword Main=namespace! extends=keyword S=namespace',
    'priv=keyword opaque=keyword struct=keyword Box=struct! T=typeParameter type=property! T=typeParameter ' +
      '// 😀=comment',
    'enum=keyword Tide=enum! :LOW=enumMember!',
    'impl=keyword S=namespace Sized=interface Box=struct T=typeParameter size=method 1=number',
    'f=function! p=parameter! Point=struct is=parameter! Number=type* if=keyword p=parameter +=operator p=parameter ' +
      'is=keyword Point=struct IO=namespace* println=function* `😀=string p=parameter x=property is=parameter ' +
      '`=string else=keyword Tide=enum LOW=enumMember',
    '',
  ]);
});

test.each([
  ['f = (⟦n⟧<Number>) -> [«‸n»] => List.map(n -> n + 1)'],
  ['f = (v<Option<Number>>) -> if (v is @Some(⟦n⟧) && «‸n» > 0) «n» else 0'],
  ['f = (p<Point>) -> { { «x», y } = p; p.«‸x» + x + y }'],
  ['f = (p<Point>) -> (p «‸+» p «+» p).x + 1'],
  ['struct S {}\n  impl Sized<S> { «size» = _ -> 1 }\n  a = «‸size»(@S) + Shapes.«size»(@S)'],
])('highlights in %j', async (body) => {
  const text = inMain(body.replace(/[«»⟦⟧]/g, ''));
  await client.type(main, text.replace('‸', ''));
  const found = await client.ask<Lsp.DocumentHighlight[]>('documentHighlight', main, text);
  const edits = found.map(({ range, kind }) => {
    const [open, close] = kind === 3 ? '⟦⟧' : '«»';
    return { range, newText: open + client.document(main).getText(range) + close };
  });
  expect(client.edited(main, edits)).toBe(inMain(body.replace('‸', '')));
});

test('the outline has methods under their trait or impl', async () => {
  const [{ children }] = await client.ask<Lsp.DocumentSymbol[]>('documentSymbol', shapes);
  expect(children!.map(({ name, children: inner = [] }) => [name, ...inner.map((each) => each.name)].join(' ')))
    .toEqual(['Sized size', 'Point x y', 'Id serial', 'Sized<Point> size', '+', 'grow', 'larger']);
});

test('workspace symbols come from all files, the closest match first', async () => {
  const search = async (query: string): Promise<string[]> => {
    const found = await client.connection.sendRequest<Lsp.SymbolInformation[]>('workspace/symbol', { query });
    return found.map(({ containerName, location: { uri, range } }) =>
      `${client.file(uri)} ${containerName} ${client.document(uri).getText(range)}`);
  };
  expect(await search('point')).toEqual([
    'Shapes.th Shapes Point',
    'far/Grid.th Grid pointCount',
    'Shapes.th Shapes Sized<Point>',
    'far/Grid.th Grid GridPoint',
  ]);
  expect(await search('Id.ser')).toEqual(['Shapes.th Shapes.Id serial']);
  await client.type(main, 'capsule Main { notYetSaved = 1 }');
  expect(await search('nys')).toEqual(['Main.th Main notYetSaved']);
});

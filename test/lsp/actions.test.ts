/** Each action is applied, and must leave the expected text with nothing to report. */
import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { serving } from './serving.js';

const main = 'src/Main.th';
const client = serving({
  'package.json': JSON.stringify({ theta: { source: 'src' }, dependencies: { text: '1' } }),
  'node_modules/text/package.json': JSON.stringify({ name: 'text', version: '1.0.0', theta: { exports: ['Text'] } }),
  'node_modules/text/Text.th': 'capsule Text { shout = (s<String>) -> s }',
  'node_modules/text/Hidden.th': 'capsule Hidden { shout = 1 }',
  'src/Geo/Shapes.th': `capsule Geo.Shapes {
  struct Circle { radius<Number> }
  struct Square { side<Number> }
  type Shape = Variadic<Circle, Square>
  opaque struct Id { serial<Number> }
  trait Sized<T> { size<Function<T, Number>>, scaled<Function<T, Number, T>> }
  unit<Shape> = @Square(1)
  id = @Id(1)
  priv secret = 1
}`,
  'src/Geo/Lines.th': 'capsule Geo.Lines { length = 1 }',
  'src/Stock.th': 'link Geo.Shapes\ncapsule Stock { first = Geo.Shapes.unit; count = 2 }',
});

async function actionsAt(text: string): Promise<Lsp.CodeAction[]> {
  await client.type(main, text.replace('‸', ''));
  return client.ask('codeAction', main, text, { context: { diagnostics: [] } });
}

async function expectAction(before: string, title: string, after: string): Promise<void> {
  const actions = await actionsAt(before);
  expect(actions.map((action) => action.title)).toContain(title);
  const { edit } = actions.find((action) => action.title === title)!;
  const edited = client.edited(main, edit!.changes![client.uri(main)]);
  expect(edited).toBe(after);
  expect(await client.type(main, edited)).toEqual([]);
}

/** `«old¦new»` marks each change, and `‸` the cursor, which is otherwise at the first change. */
function expectChange(title: string, marked: string): Promise<void> {
  const change = /«([^]*?)¦([^]*?)»/g;
  const before = (marked.includes('‸') ? marked : marked.replace('«', '‸«')).replace(change, '$1');
  return expectAction(before, title, marked.replace(change, '$2').replace('‸', ''));
}

const inMain = (body: string): string => `capsule Main {\n  ${body}\n}\n`;
const TODO = "panic('not written yet')";

test.each([
  ['Change to `total`', 'total = 1\n  a = «totla¦total» + 1'],
  ['Change to `length`', 'a = List.«size¦length»([1])'],
  ['Change to `IO.println`', 'a = () -> «print¦IO.println»(1)'],
  ['Change to `Number`', 'a<«Int¦Number»> = 1'],
  ['Change to `List`', 'a<«Array¦List»<Number>> = []'],
  ['Change to `@Some`', 'a = «Some¦@Some»(1)'],
  ['Change to `width`', 'struct S { width<Number> }\n  f = (s<S>) -> s.«widht¦width»'],
  ['Change to `width`', 'struct S { width<Number> }\n  f = (widht<Number>) -> @S { «¦width: »widht }'],
  ['Change to `widths`', 'struct S { width<Number> }\n  f = (widths<Number>) -> @S { width«¦: widths» }'],
  ['Change to `HIGH`', 'enum Tide { :LOW :HIGH }\n  a = Tide.«HIHG¦HIGH»'],
  ['Change to `:HIGH`', 'enum Tide { :LOW :HIGH }\n  a<Tide> = «:HIHG¦:HIGH»'],
  ['Change to `:HIGH`', 'enum Tide { :LOW :HIGH }\n  f = (t<Tide>) -> t is «:HIHG¦:HIGH»'],
  ['Change to `Show`', 'struct S {}\n  impl «Shwo¦Show»<S> { show = _ -> \'\' }'],
  ['Change to `==`', "a = '😀' «===¦==» 'b'"],
  ['Change to `=>`', 'a = [1] «|>¦=>» List.sum()'],
  ['Change to `&&`', 'a = true «and¦&&» false'],
  ['Remove `let`', 'f = () -> {\n    «let ¦»a = 1\n    a\n  }'],
  ['Write `@Some(1)`', 'a<Option<Number>> = «1¦@Some(1)»'],
  ['Write `show([1] => List.sum())`', 'a<String> = «¦show(»[1] => List.sum()«¦)»'],
  ['Write `@Some(n)`', 'struct S { n<Option<Number>> }\n  f = (n<Number>) -> @S { n«¦: @Some(n)» }'],
  ['Write `List.map([1], n -> n)`', 'a = «[1].map(¦List.map([1], »n -> n)'],
  ['Write `String.length(s)`', 'f = (s<String>) -> «s.length¦String.length(s)»'],
  ['Write `_ = n + 1`', 'f = (n<Number>) -> {\n    «¦_ = »n + 1\n    n\n  }'],
  ['Write `r?`', 'f = (r<Result<Void, String>>) -> {\n    r«¦?»\n    @Ok(1)\n  }'],
  ['Make it a template', "f = (n<Number>) -> «'${n}'¦`${n}`»"],
  ['Add the missing fields', `struct S { a<Number>, b<Number> }\n  s = @S { a: 1«¦, b: ${TODO}» }`],
  ['Add the missing fields', `struct S { a<Number> }\n  s = @S«¦ { a: ${TODO} }»`],
])('a hint is applied: %s in %j', (title, body) => expectChange(title, inMain(body)));

describe('missing arms', () => {
  const arms = (...patterns: string[]): string => `«¦${patterns.map((each) => `\n    ${each} -> ${TODO}`).join('')}»`;
  const matching = (type: string, present: string, ...missing: string[]): string =>
    `f = (v<${type}>) -> ‸match v {\n    ${present}${arms(...missing)}\n  }`;
  const many = [...'BCDEFGHIJKLM'].map((letter) => `:${letter}`);

  test.each([
    matching('Option<Number>', '@Some(n) -> n // kept', ':none'),
    matching('Number', '0 -> 1', '_'),
    matching('String', "'a' + _ -> 1", '_'),
    matching('List<Number>', '[] -> 1', '[_, ...]'),
    matching('Tuple<Number, Boolean>', '{ 0, true } -> 1', '{ 0, false }', '{ _, _ }'),
    matching('Variadic<Number, String, BigInt>', '_<Number> -> 1', '_<String>', '@BigInt'),
    `enum E { :A ${many.join(' ')} }\n  ${matching('E', ':A -> 1', ...many)}`,
    `f = (v<Boolean>) -> match v { true -> 1«¦, false -> ${TODO}» }`,
    `f = (v<Result<Number, String>>) -> ‸match v {${arms('@Ok(_)', '@Err(_)')}«¦\n  »}`,
  ])('are added in %j', (body) => expectChange('Add the missing arms', inMain(body)));

  test.each([
    ['link Geo.Shapes as S', 'S.Shape', '_<S.Circle>', '@S.Square(_)'],
    ['link Geo.Shapes { * }', 'Shape', '_<Circle>', '@Square(_)'],
  ])('name structs as %j has it', (line, type, present, missing) =>
    expectChange('Add the missing arms', `${line}\n${inMain(matching(type, `${present} -> 1`, missing))}`));

  test('bring the link that they need', () => {
    const body = `a = ‸match Stock.first {${arms('@Geo.Shapes.Circle(_)', '@Geo.Shapes.Square(_)')}«¦\n  »}`;
    return expectChange('Add the missing arms', `«¦link Geo.Shapes\n»link Stock\n${inMain(body)}`);
  });
});

test('the methods that an impl lacks are added', () => expectChange(
  'Add the missing methods',
  `link Geo.Shapes { Sized }\n${inMain(
    `struct S {}\n  impl ‸Sized<S> {«¦\n    size = _ -> ${TODO}\n    scaled = (_, _) -> ${TODO}\n  »}`,
  )}`,
));

describe('links', () => {
  test.each([
    ['Add `link Stock`', '«¦link Stock\n\n»/// About.\ncapsule Main { a = ‸Stock.count }'],
    ['Add `link Stock`', '«¦link Stock\r\n»link Text\r\ncapsule Main { a = ‸Stock.count; b = Text.shout }'],
    ['Add `link Text`', 'link Stock // why«¦\nlink Text»\ncapsule Main { a = Stock.count; b = ‸Text.shout }'],
    ['Add `link Geo.Shapes as Shapes`', '«¦link Geo.Shapes as Shapes\n\n»capsule Main { f = (s<‸Shapes.Shape>) -> s }'],
    ['Add `link Geo.Shapes`', '«¦link Geo.Shapes\n\n»capsule Main { a = ‸Geo.Shapes.unit }'],
    ['Add `link Geo.Shapes { Circle }`', '«¦link Geo.Shapes { Circle }\n\n»capsule Main { a = @‸Circle(1) }'],
    ['Add `link Stock`', '«¦link Stock\n\n»capsule Main extends ‸Stock {}'],
    [
      'Add `link Geo.Shapes { Sized }`',
      '«¦link Geo.Shapes { Sized }\n\n»capsule A { f = (a<T>) where ‸Sized<T> -> a }',
    ],
    ['Add `unit` to the link to `Geo.Shapes`', 'link Geo.{ Shapes { id«¦, unit» } }\ncapsule A { a = id; b = ‸unit }'],
    ['Add `count` to the link to `Stock`', 'link Stock«¦ { count }»\ncapsule A { a = ‸count }'],
    ['Change to `Stock`', 'link «Stokc¦Stock»\ncapsule A { a = Stock.count }'],
    ['Change to `Shapes`', 'link Geo.{ «Shapse¦Shapes» }\ncapsule A { a = Shapes.unit }'],
  ])('%s in %j', expectChange);

  test('are offered once for a line', async () => {
    const actions = await actionsAt(inMain('a = ‸Stock.count + Stock.count'));
    expect(actions.map(({ title }) => title)).toEqual(['Add `link Stock`']);
  });

  test.each(['‸secret', '‸Hidden.shout'])('are not offered for %s, which is out of reach', async (code) => {
    expect(await actionsAt(inMain(`a<Number> = ${code}`))).toEqual([]);
  });
});

describe('what is unused', () => {
  test.each([
    ['Remove the link to `Stock`', '«link Stock\n\n¦»capsule A {}'],
    ['Remove the link to `Stock`', 'link Text\n«link Stock // why\n¦»\ncapsule A { a = Text.shout }'],
    ['Remove the link to `Geo.Lines`', 'link Geo.{ «Lines, ¦»Shapes }\ncapsule A { a = Shapes.unit }'],
    ['Remove the link to `Geo.Lines`', 'link Geo.{ Shapes«, Lines¦» }\ncapsule A { a = Shapes.unit }'],
    ['Remove the link to `Geo.Lines`', '«link Geo.{ Lines }\n¦»capsule A {}'],
    ['Remove `first`', 'link Stock { «first, ¦»count }\ncapsule A { a = count }'],
    ['Remove `first`', 'link Stock« { first }¦»\ncapsule A { a = Stock.count }'],
    ['Remove `b`', 'capsule A {\n  a = 1\n«\n  /// Old.\n  priv ‸b = () -> {\n    b()\n  }\n¦»}'],
    ['Remove `S`', 'capsule A {\n«  priv opaque struct S {}\n\n¦»  a = 1\n}'],
    ['Remove `b`', inMain('f = () -> {\n«    b = 2\n¦»    1\n  }')],
    ['Remove `b`', inMain('f = () -> { «b = 2; ¦»1 }')],
    ['Change to `_b`', inMain('f = () -> { «¦_»b = IO.readLine(); 1 }')],
    ['Change to `_`', inMain('f = () -> { { a, «b¦_» } = { 1, 2 }; a }')],
    ['Remove `b`', inMain('struct S { a<Number>, b<Number> }\n  f = (s<S>) -> { { a«, b¦» } = s; a }')],
    ['Remove this arm', inMain('f = (n<Number>) -> match n {\n    _ -> 1\n«    2 -> 2\n¦»  }')],
  ])('%s in %j', expectChange);

  test('is marked so, and its action names the diagnostic', async () => {
    const [action] = await actionsAt('link ‸Stock\ncapsule A {}');
    expect(action).toMatchObject({ kind: 'quickfix', diagnostics: [{ severity: 2, tags: [1] }] });
    expect(await client.ask('codeAction', main, '‸Stock', { context: { only: ['refactor'] } })).toEqual([]);
  });

  test('stays while other unused code needs it', async () => {
    expect(await actionsAt(inMain('priv ‸a<Number> = 1\n  priv b = a'))).toEqual([]);
  });
});

describe('the inferred type is written', () => {
  test.each([
    ['List<Number>', inMain('a«¦<List<Number>>» = [1]')],
    ['Option<T>', inMain('f«¦<Option<T>>» = (items<List<T>>) -> List.first(items)')],
    ['Number', inMain('a = List.map([1], «n¦(n<Number>)» -> n)')],
    ['String', inMain("a = List.reduce([1], '', (text«¦<String>», n) -> text + n)")],
    ['Set<Number>', inMain('f = () -> { s«¦<Set<Number>>» = Set.fromList([1]); s }')],
    ['Function<Function<Number>>', inMain('f«¦<Function<Function<Number>>>» = () -> () -> 1')],
    ['V', inMain('struct V {}\n  operator -«¦<V>» = (v<V>) -> v')],
    ['Id', `link Geo.{ Shapes }\n${inMain('a«¦<Shapes.Id>» = Shapes.id')}`],
    ['Shape', `«¦link Geo.Shapes\n»link Stock\n${inMain('‸a«¦<Geo.Shapes.Shape>» = Stock.first')}`],
  ])('as %s in %j', (type, text) => expectChange(`Write the inferred type \`${type}\``, text));

  test('only where it is known and not stated', async () => {
    expect(await actionsAt(inMain('‸a<Number> = 1'))).toEqual([]);
    expect(await actionsAt(inMain('‸a = qqq'))).toEqual([]);
  });
});

/** What the language server knows of single forms of the language. */
import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { serving } from './serving.js';

const SHAPES = `capsule Shapes {
  struct Circle { radius<Number> }
  struct Square { side<Number> }
  type Shape = Variadic<Circle, Square>
  grow = (circle<Circle>) -> @Circle(circle.radius + 1)
  unit = @Square(1)
  priv secret = 1
}
`;

const [main, shapes] = ['Main.th', 'Shapes.th'];
const client = serving({ [shapes]: SHAPES });

async function hover(spot: string): Promise<string> {
  const found = await client.ask<Lsp.Hover>('hover', main, spot);
  return (found.contents as Lsp.MarkupContent).value;
}

async function complete(text: string): Promise<string[]> {
  await client.type(main, text.replace('‸', ''));
  return (await client.ask<Lsp.CompletionItem[]>('completion', main, text)).map(({ label }) => label);
}

describe('tests with is', () => {
  const inMain = (body: string): string => `link Shapes { Shape }\ncapsule Main {\n  f = (s<Shape>) -> ${body}\n}\n`;

  test('show and rename the names that they bind', async () => {
    const text = inMain('if (@Some(s) is @Some(one) && one is Shapes.Circle) one.radius else 0');
    await client.type(main, text);
    expect(await hover('(‸one)')).toContain('one<Shape>');
    expect(await hover('one.‸radius')).toContain('radius<Number>');
    expect(await client.places('definition', main, 'Shapes.‸Circle')).toEqual([expect.stringContaining('«Circle»')]);
    expect(await client.rename(main, '‸one.', 'it')).toEqual({ [main]: text.replaceAll('one', 'it') });
  });

  test.each([
    ['if (s is Shapes.Circle) s.‸ else 0', 'radius'],
    ['if (s is Shapes.Square as square) squ‸ else 0', 'square'],
    ['s is Sh‸', 'Shape'],
    ['s is Shapes.Ci‸', 'Circle'],
    ['s is Shapes.‸', 'Circle'],
  ])('complete at %j', async (body, present) => {
    expect(await complete(inMain(body))).toContain(present);
  });
});

describe('a capsule that extends another', () => {
  const text = `link Shapes as Flat
capsule Solids extends Flat {
  grow = (n<Number>) -> n + unit.side
}
capsule Main {
  main = () -> Solids.grow(@Solids.Circle(Solids.grow(1)))
}
`;

  test('leads to the base and to what it declares', async () => {
    expect(await client.type(main, text)).toEqual([]);
    expect(await hover('extends ‸Flat')).toContain('capsule Shapes');
    expect(await hover('Solids.‸grow(1')).toMatch(/n<Number>[^]*circle<Circle>/);
    expect(await client.places('definition', main, '‸unit')).toEqual([`${shapes}: «unit» = @Square(1)`]);
  });

  test('has its overloads renamed with the inherited ones, and its base with the alias', async () => {
    await client.type(main, text);
    expect(await client.rename(main, '‸grow =', 'swell')).toEqual({
      [main]: text.replaceAll('grow', 'swell'),
      [shapes]: SHAPES.replace('grow', 'swell'),
    });
    expect(await client.rename(main, 'extends ‸Flat', 'Plane')).toEqual({ [main]: text.replaceAll('Flat', 'Plane') });
  });

  test('completes bases, and the public members that it inherits', async () => {
    expect(await complete('link Shapes\ncapsule A extends Sh‸ {}')).toContain('Shapes');
    expect(await complete('link Shapes\ncapsule A extends ‸ {}')).toContain('Shapes');
    const members = await complete('link Shapes\ncapsule A extends Shapes {}\ncapsule B { b = A.‸ }');
    expect(members.sort()).toEqual(['grow', 'unit']);
  });
});

describe('traits', () => {
  const text = `link Shapes { Circle }
capsule Main {
  trait Sized<T> {
    size<Function<T, Number>>
    label<String> = (item<T>) -> show(size(item))
  }
  impl Sized<Circle> { size = round -> round.radius }
  impl Sized<List<T>> where Sized<T> { size = items -> List.sum(List.map(items, size)) }
  twice = (x<T>) where Sized<T> -> 2 * size(x)
}
`;

  test('show what a method and a function require, and the types that an impl leaves out', async () => {
    expect(await client.type(main, text)).toEqual([]);
    expect(await hover('2 * ‸size')).toContain('size<Function<T, Number>> where Sized<T>');
    expect(await hover('‸twice')).toContain('twice<Number> = (x<T>) where Sized<T>');
    expect(await hover('‸round ->')).toContain('round<Circle>');
    expect(await hover('impl ‸Sized<Circle>')).toContain('trait Sized<T> {');
    expect(await client.places('definition', main, '‸size = round')).toEqual([`${main}: «size»<Function<T, Number>>`]);
  });

  test('are renamed in every where, and their methods in every impl', async () => {
    await client.type(main, text);
    expect(await client.rename(main, '‸size = round', 'bulk')).toEqual({ [main]: text.replaceAll('size', 'bulk') });
    expect(await client.rename(main, 'trait ‸Sized', 'Big')).toEqual({ [main]: text.replaceAll('Sized', 'Big') });
  });

  test.each([
    ['impl Si‸<Number> {}', 'Sized'],
    ['impl Sized<Ci‸> {}', 'Circle'],
    ['f = (x<T>) where Or‸<T> -> x', 'Order'],
    ['impl Sized<Number> { la‸ = _ -> 1 }', 'label'],
    ['impl Show<Circle> { show = c -> c.‸ }', 'radius'],
  ])('complete at %j', async (member, present) => {
    expect(await complete(text.replace(/}\n$/, `  ${member}\n}\n`))).toContain(present);
  });
});

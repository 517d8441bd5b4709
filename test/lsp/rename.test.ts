import { describe, expect, test } from 'vitest';
import { client, inMain, main, MAIN, other, OTHER, scratch, shapes, SHAPES, units, UNITS } from './workspace.js';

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

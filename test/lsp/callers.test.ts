/** Diagnostics that depend on how files are linked. */
import { expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { serving } from './serving.js';

const PRICE = 'capsule Price { each = 2 }';
const client = serving({
  'shop/package.json': '{ "theta": { "source": "src" } }',
  'shop/src/Price.th': PRICE,
  'shop/src/Cart.th': 'link Price\ncapsule Cart { total = Price.each }',
  'shop/src/Main.th': 'link Cart\ncapsule Main { main = () -> Cart.total * 2 }',
  'shop/test/CartTest.th': 'link Cart\ncapsule CartTest { testTotal = () -> Test.equal(Cart.total, 2) }',
  'loose/Price.th': PRICE,
  'loose/Main.th': 'link Price\ncapsule Main { main = () -> Price.each * true }',
  'loose/Units.th': 'capsule Units {\n  /// How long.\n  metre = 1\n}',
});

const countIn = (file: string, count: number): Promise<Lsp.Diagnostic[]> =>
  client.until(file, ({ diagnostics }) => diagnostics.length === count);

test('an edit shows errors in the files that link it, through others too, until it is undone', async () => {
  expect(await client.type('shop/src/Price.th', PRICE.replace('2', "'two'"))).toEqual([]);
  expect((await countIn('shop/src/Main.th', 1))[0].message).toContain('String');
  await countIn('shop/test/CartTest.th', 1);
  await client.type('shop/src/Price.th', PRICE);
  await countIn('shop/src/Main.th', 0);
  await countIn('shop/test/CartTest.th', 0);
  expect(client.hasHeardOf('loose/Main.th')).toBe(false);
});

test('a capsule that loses its name breaks the links to it', async () => {
  await client.type('shop/src/Price.th', PRICE.replace('Price', 'Cost'));
  expect((await countIn('shop/src/Cart.th', 1))[0].message).toContain('cannot find the capsule `Price`');
});

test('callers are found without a project too', async () => {
  await client.type('loose/Price.th');
  await countIn('loose/Main.th', 1);
});

test.each(['loose/deep/bits.th', 'loose/Bits.th'])('one mistyped link in %s spares the others', async (file) => {
  const found = await client.type(file, 'link Units\nlink Prise\ncapsule Bits { a = Units.metre + Prise.each }');
  expect(found.map(({ range }) => client.marked(file, range))).toEqual(['link «Prise»']);
  expect(found[0].message).toContain('Did you mean `Price`?');
  expect(JSON.stringify(await client.ask('hover', file, '.‸metre'))).toMatch(/metre<Number>.*How long/);
});

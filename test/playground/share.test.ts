import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftIn, fragmentOf } from '../../stage0/playground/page/share.js';

/** Links like this one are out in the world, so it must never change. */
const VERSION_1 =
  '#v1=eJyrVirOLy1KTlWyUkpOLCguzUlV8E3MzFOoVsgFUbYKGpoKunYKnv56RamJKY45OUB-rZKOUnFJSmYeUFN2akGJUi0AHPEV5A';

const packed = (json: string): string => `#v1=${deflateSync(json).toString('base64url')}`;

test('a link of version 1 stays readable', async () => {
  expect(await draftIn(VERSION_1)).toEqual({ source: 'capsule Main { main = () -> IO.readAll() }', stdin: 'kept' });
});

test('any text comes back from its link', async () => {
  const text = fc.string({ unit: 'binary' });
  const property = fc.asyncProperty(text, text, async (source, stdin) => {
    const fragment = await fragmentOf({ source, stdin });
    expect(fragment).toMatch(/^#v1=[\w-]+$/);
    expect(await draftIn(fragment)).toEqual({ source, stdin });
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a link that is cut anywhere is damaged', async () => {
  for (let length = 2; length < VERSION_1.length; length++) {
    await expect(draftIn(VERSION_1.slice(0, length))).rejects.toThrow('damaged');
  }
});

test.each([
  ['a changed character', `${VERSION_1.slice(0, 30)}_${VERSION_1.slice(31)}`],
  ['no base64', '#v1=%%'],
  ['no JSON', packed('capsule')],
  ['other JSON', packed('{"source":1,"stdin":""}')],
  ['too much in it', packed(JSON.stringify({ source: ' '.repeat(2 << 20), stdin: '' }))],
])('a link with %s is damaged', async (_, fragment) => {
  await expect(draftIn(fragment)).rejects.toThrow('damaged');
});

test('a later version is told from damage', async () => {
  await expect(draftIn('#v2=anything')).rejects.toThrow('format 2, which needs a newer playground');
});

test('no link is made that could not be read', async () => {
  await expect(fragmentOf({ source: ' '.repeat(2 << 20), stdin: '' })).rejects.toThrow('too large');
});

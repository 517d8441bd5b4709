import { describe, expect, test } from 'vitest';
import { decodeSource, lineAndColumn, SIZE_LIMIT, SourceError } from '../../stage0/syntax/index.js';

const TEXT = "x = 'é😀'\n";
const bytes = (...parts: (string | number[] | Buffer)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : Uint8Array.from(part))));
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const utf32 = (text: string): Buffer => Buffer.from(Uint32Array.from(text, (mark) => mark.codePointAt(0) ?? 0).buffer);

function fault(input: Uint8Array): string {
  try {
    return `no fault in ${decodeSource(input)}`;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { line, column } = lineAndColumn(error.text, error.at);
    return `${line}:${column}: ${error.message}. ${error.hint}`;
  }
}

describe('decoding', () => {
  test.each([
    ['UTF-8', bytes(TEXT)],
    ['UTF-8 with a mark', bytes(`\uFEFF${TEXT}`)],
    ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ])('reads %s', (_, input) => expect(decodeSource(input)).toBe(TEXT));

  test('ends every line in LF', () => expect(decodeSource(bytes('a\r\nb\rc\n\r\r\n'))).toBe('a\nb\nc\n\n\n'));
  test('reads an empty file', () => expect(decodeSource(bytes())).toBe(''));

  test.each([
    ['Latin-1', bytes("a\r\n'é😀", [0xe9], "'"), /^2:4: .*not valid UTF-8: the byte 0xE9.*Windows-1252/],
    ['a bad byte after a mark', bytes('\uFEFFab', [0xff]), /^1:3: .*0xFF/],
    ['a character cut short', bytes('ab', [0xe2, 0x82]), /^1:3: .*0xE2/],
    ['an encoded surrogate', bytes('a', [0xed, 0xa0, 0x80]), /^1:2: .*0xED/],
    ['a lone surrogate', utf16('\uFEFFa\nb\uD83Dc'), /^2:2: .*not valid UTF-16/],
    ['an odd length', bytes(utf16('\uFEFFab'), [0x63]), /^1:3: .*not valid UTF-16/],
    ['UTF-16LE with no mark', utf16(TEXT), /UTF-16 without a byte-order mark/],
    ['UTF-16BE with no mark', utf16(TEXT).swap16(), /UTF-16 without a byte-order mark/],
    ['UTF-32LE', utf32(`\uFEFF${TEXT}`), /is UTF-32/],
    ['UTF-32BE', utf32(`\uFEFF${TEXT}`).swap32(), /is UTF-32/],
    ['UTF-32 with no mark', utf32(TEXT), /is UTF-32/],
  ])('names the cause and place of %s', (_, input, message) => expect(fault(input)).toMatch(message));

  test('takes 16 MiB and no more', () => {
    expect(decodeSource(Buffer.alloc(SIZE_LIMIT, ' '))).toHaveLength(SIZE_LIMIT);
    expect(fault(Buffer.alloc(SIZE_LIMIT + 1, ' '))).toContain('larger than 16 MiB');
  });
});

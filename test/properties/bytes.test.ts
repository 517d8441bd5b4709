/** `Bytes`, held against Node's `Buffer`. */
import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, run } from '../../stage0/host/index.js';

const file = 'test/properties/bytes/questions.th';
const wasm = (await compile(file, { debug: true })).wasm!;

type Pair = [question: string, answer: string];
const sample = (pairs: fc.Arbitrary<Pair>) => fc.sample(pairs, { seed: 13, numRuns: 300 });
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

const anyBytes = fc.uint8Array({ maxLength: 150, size: 'max' }).map((bytes) => Buffer.from(bytes));
const bytesAmong = (values: number[], maxLength: number) =>
  fc.array(fc.constantFrom(...values), { maxLength, size: 'max' }).map((bytes) => Buffer.from(bytes));
const alike = (maxLength: number) => bytesAmong([0, 0x80, 0xff], maxLength);
const nearlyText = fc.oneof(
  fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
  bytesAmong([0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbd, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5], 5),
);
const endian = fc.constantFrom('big', 'little');
const inOrder = (bigEndian: Buffer, order: string) =>
  hex(order === 'big' ? bigEndian : Buffer.from(bigEndian).reverse());
const told = (n: number) => `${n} ${1 / n < 0}`;

function floatBytes(x: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes[size === 4 ? 'writeFloatBE' : 'writeDoubleBE'](x);
  return Number.isNaN(x) ? Buffer.from(size === 4 ? '7fc00000' : '7ff8000000000000', 'hex') : bytes;
}

/** Halfway between two floats of 32 bits. */
const tie = fc.nat(0x7f7f_ffff).map((bits) => {
  const [low, high] = new Float32Array(Uint32Array.of(bits, bits + 1).buffer);
  return (low + Math.min(high, 2 ** 128)) / 2;
});
const floats = fc.oneof(fc.double(), fc.float(), tie, fc.double({ min: 1e-46, max: 1e-37 }));

function textAnswer(bytes: Buffer): string {
  if (isUtf8(bytes)) return `${[...bytes.toString()].length} ${hex(bytes)}`;
  let end = bytes.length;
  while (!isUtf8(bytes.subarray(0, end))) end--;
  return `error: the bytes at index ${end} are not UTF-8`;
}

const PROPERTIES: Record<string, fc.Arbitrary<Pair>> = {
  lists: anyBytes.map((a) => [`list ${hex(a).toUpperCase()}`, hex(a) + JSON.stringify([...a])]),
  slices: fc.tuple(anyBytes, fc.nat(90), fc.oneof(fc.nat(2), fc.nat(150))).map(([a, from, size]) =>
    [`slice ${hex(a)} ${from} ${from + size}`, hex(a.subarray(from, from + size))]),
  joins: fc.tuple(anyBytes, anyBytes).map(([a, b]) => [`join ${hex(a)} ${hex(b)}`, hex(Buffer.concat([a, b, a]))]),
  searches: fc.tuple(alike(60), alike(4)).map(([a, b]) => [`find ${hex(a)} ${hex(b)}`, `${a.indexOf(b)}`]),
  order: fc.tuple(alike(3), alike(3)).map(([a, b]) =>
    [`compare ${hex(a)} ${hex(b)}`, `${Buffer.compare(a, b)} ${a.equals(b) ? 1 : 2}`]),
  'UTF-8': nearlyText.map((a) => [`text ${hex(a)}`, textAnswer(a)]),
  'writing base64': anyBytes.map((a) => [`base64 ${hex(a)}`, a.toString('base64')]),
  'reading base64': fc.tuple(anyBytes, fc.constantFrom('base64', 'base64url')).map(([a, form]) =>
    [`unbase64 ${a.toString(form)}`, hex(a)]),
  'writing whole numbers': fc.tuple(fc.maxSafeInteger(), fc.integer({ min: 1, max: 8 }), fc.boolean(), endian)
    .map(([wide, size, isSigned, order]) => {
      const n = isSigned ? BigInt.asIntN(8 * size, BigInt(wide)) : BigInt.asUintN(8 * size, BigInt(Math.abs(wide)));
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64BE(n);
      return [`whole ${n} ${size} ${order}`, inOrder(bytes.subarray(8 - size), order)];
    }),
  'reading whole numbers': fc.tuple(bytesAmong([0, 0x1f, 0x20, 0x80, 0xe0, 0xff], 7), fc.boolean(), endian)
    .map(([rest, isSigned, order]) => {
      const bytes = Buffer.concat([rest, Buffer.of(rest[0] ?? 1)]);
      const n = Number(BigInt[isSigned ? 'asIntN' : 'asUintN'](8 * bytes.length, BigInt(`0x${hex(bytes)}`)));
      const answer = Number.isSafeInteger(n) ? told(n) : 'error: the number at index 1 is too large to be held exactly';
      return [`${isSigned ? 'signed' : 'unsigned'} ${inOrder(bytes, order)} ${order}`, answer];
    }),
  'writing floats': fc.tuple(floats, fc.constantFrom(4, 4, 8), endian).map(([x, size, order]) =>
    [`float ${hex(floatBytes(x, 8))} ${size} ${order}`, inOrder(floatBytes(x, size), order)]),
  'reading floats': fc.tuple(floats, fc.constantFrom(4, 8), endian).map(([x, size, order]) =>
    [`real ${inOrder(floatBytes(x, size), order)} ${order}`, told(size === 4 ? Math.fround(x) : x)]),
};

describe.each(['interp', 'wasm'] as const)('on %s', (engine) => {
  test.each(Object.entries(PROPERTIES))('%s', async (_, arbitrary) => {
    const pairs = sample(arbitrary);
    const stdin = pairs.map(([question]) => `${question}\n`).join('');
    const { status, stdout, stderr } = await run(engine === 'interp' ? { file } : { wasm }, { engine, stdin });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const answers = stdout.split('\n');
    const results = pairs.map(([question, expected], i) => ({ question, expected, found: answers[i] }));
    expect(results.filter(({ expected, found }) => expected !== found).slice(0, 5)).toEqual([]);
  });
});

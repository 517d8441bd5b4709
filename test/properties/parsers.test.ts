import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { run } from '../../stage0/host/api/run.js';
import { decodeSource, NESTING_LIMIT } from '../../stage0/syntax/index.js';
import { stage0Tree, stage1Answers, stage1Trees, type Start } from './parsers/both.js';
import { mutated, statement } from './parsers/texts.js';

const SEED = 20;

function sourcesIn(...folders: string[]): string[] {
  return folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.th'))
      .sort()
      .map((name) => decodeSource(readFileSync(join(folder, name)))),
  );
}

/** Gives the share of the texts that are valid. */
async function expectAgreement(texts: string[], start: Start): Promise<number> {
  const trees = await stage1Trees(texts, start);
  expect(trees).toHaveLength(texts.length);
  const disputed = texts.map((_, i) => i).filter((i) => !isDeepStrictEqual(trees[i], stage0Tree(texts[i], start)));
  const [shortest] = disputed.sort((a, b) => texts[a].length - texts[b].length);
  if (shortest !== undefined) expect(trees[shortest], texts[shortest]).toEqual(stage0Tree(texts[shortest], start));
  return trees.filter((tree) => tree !== null).length / texts.length;
}

describe('the two parsers agree', () => {
  test('on every file of the project', async () => {
    expect(await expectAgreement(sourcesIn('stage1', 'stdlib', 'docs'), 'module')).toBe(1);
    await expectAgreement(sourcesIn('test'), 'module');
  });

  test('on generated statements', async () => {
    const valid = await expectAgreement(fc.sample(statement, { seed: SEED, numRuns: 4000 }), 'script');
    expect(valid).toBeGreaterThan(0.3);
    expect(valid).toBeLessThan(0.9);
  });

  test('on mutated statements', async () => {
    const valid = await expectAgreement(fc.sample(mutated(statement), { seed: SEED, numRuns: 4000 }), 'script');
    expect(valid).toBeGreaterThan(0.05);
  });

  test('on every short run of tokens', async () => {
    const tokens = ['', 'a', 'A', '1', '=', ':', '.', '<', '>', '(', ')', '{', '}', '->', '@', '\n'];
    await expectAgreement(tokens.flatMap((a) => tokens.flatMap((b) => tokens.map((c) => a + b + c))), 'script');
  });

  test('on mutated files', async () => {
    const uncommented = sourcesIn('test/cases').map((text) => text.replace(/\/\/.*/g, ''));
    const files = uncommented.filter((text) => text.length < 700);
    const texts = fc.sample(mutated(fc.constantFrom(...files)), { seed: SEED, numRuns: 600 });
    expect(await expectAgreement(texts, 'module')).toBeGreaterThan(0.05);
  });

  test('on whole numbers too long for a double', async () => {
    const numeral = fc
      .tuple(fc.bigInt(1n, 2n ** 54n), fc.bigInt(0n, 120n), fc.bigInt(-1n, 1n), fc.constantFrom(2, 8, 16))
      .map(([bits, shift, nudge, base]) => {
        const prefix = { 2: '0b', 8: '0o', 16: '0x' }[base];
        return prefix + ((bits << shift) + nudge).toString(base);
      });
    const texts = [...fc.sample(numeral, { seed: SEED, numRuns: 500 }), `0x${'F'.repeat(300)}`, '1e999', '0x00'];
    expect(await expectAgreement(texts, 'script')).toBe(1);
  });
});

describe('limits', () => {
  type Form = readonly [before: string, middle: string, after: string];
  const repeated = ([before, middle, after]: Form, times: number): string =>
    before.repeat(times) + middle + after.repeat(times);

  /** stage0's error, from the thread with the large stack that users' programs are parsed on. */
  async function stage0Error(text: string): Promise<string> {
    const sources = { 'Main.th': `${text}\ncapsule Main { main = 0 }` };
    const { diagnostics } = await run({ file: 'Main.th', sources }, { check: false });
    return diagnostics.map(({ message }) => message).join('\n');
  }

  const NESTED: Form[] = [
    ['(', '1', ')'], ['[', '1', ']'], ['{ a: ', '1', ' }'], ['{ 1, ', '1', ' }'], ['`${', '1', '}`'],
    ['x -> ', '1', ''], ['x -> { ', '1', ' }'], ['x -> { ', '1', ', 2 }'], ['show(a -> ', '1', ')'],
    ['if true ', '1', ''], ['if true { ', '1', ' }'], ['match 1 { _ -> ', '1', ' }'], ['-', '1', ''], ['!', 'true', ''],
  ];

  test('nesting is allowed up to the limit, and refused past it', async () => {
    const file = (value: string): string => `capsule Deep { value = ${value} }`;
    const within = NESTED.map((form) => file(repeated(form, NESTING_LIMIT - 1)));
    const past = [NESTING_LIMIT + 1, 20_000].flatMap((depth) => NESTED.map((form) => file(repeated(form, depth))));
    const typed = (depth: number): string => `capsule Deep { type A = ${repeated(['List<', 'Void', '>'], depth)} }`;
    within.push(typed(NESTING_LIMIT), file('-'.repeat(NESTING_LIMIT) + '1'));
    past.push(typed(NESTING_LIMIT + 1), file(repeated(['(', '1', ')'], NESTING_LIMIT)));

    const message = 'this is nested more than 1,000 deep, which is the limit';
    expect(await stage1Answers(within, 'module', 'errors')).toEqual(within.map(() => ''));
    expect(await stage1Answers(past, 'module', 'errors')).toEqual(past.map(() => `error: ${message}\n`));
    for (const text of within) expect(await stage0Error(text)).toBe('');
    for (const text of past) expect(await stage0Error(text)).toBe(message);
  });

  test('chains are not nesting', async () => {
    const chains = ['1 + ', '2 ** ', '-1 * ', 'f => ', 'if a 1 else ', 'a.', 'f(1).', 'A<B; '];
    const texts = [...chains.map((link) => `${link.repeat(10_000)}x`), `[${'A<B<C, '.repeat(10_000)}]`];
    expect(await stage1Answers(texts, 'script', 'errors')).toEqual(texts.map(() => ''));
    for (const text of texts) expect(stage0Tree(text, 'script')).not.toBeNull();
  });

  test('a text that is all errors gets a bounded report', async () => {
    const texts = ['x = )\n', 'let x = 1\n', '§ ', "'\\q' "].map((line) => line.repeat(3000));
    for (const answer of await stage1Answers(texts, 'script', 'errors')) {
      expect(answer.trimEnd().split('\n')).toHaveLength(100);
    }
  });
});

test('a tree with errors keeps what was read', async () => {
  const [answer] = await stage1Answers(['p = f(1 +)\nshow(p.)\nq = 2'], 'script', 'partial');
  expect(JSON.parse(answer)).toMatchObject({
    statements: [
      { name: { text: 'p' }, value: { kind: 'Call', arguments: [{ kind: 'Binary', right: { kind: 'Broken' } }] } },
      { arguments: [{ kind: 'Access', target: { name: 'p' }, name: { text: '', at: { start: 18, end: 18 } } }] },
      { name: { text: 'q' }, value: { value: 2 } },
    ],
  });
});

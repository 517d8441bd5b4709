import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type * as Lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { HOME } from '../../stage0/host/node/home.js';
import { CompilerThread } from '../../stage0/tools/lsp/compiler-thread.js';
import type { Verb } from '../../stage0/tools/lsp/questions.js';
import { client, firstLines, inMain, main, MAIN, scratch, shapes, SHAPES, units, UNITS } from './workspace.js';

describe('diagnostics', () => {
  test('follow the typing', async () => {
    expect(await client.type(main)).toEqual([]);
    const [unknown, ...others] = await client.type(main, MAIN.replace('area(each)', 'arae(each)'));
    expect(others).toEqual([]);
    expect(client.marked(main, unknown.range)).toContain('«arae»(each)');
    expect(unknown.message).toMatch(/hint: .*`area`/);
    expect(firstLines(await client.type(main, MAIN.replace('(1), 2)', '(1), 2')))).toEqual([
      'this `(` is never closed',
    ]);
    expect(await client.type(main, MAIN)).toEqual([]);
  });

  test('tell warnings from errors', async () => {
    const found = await client.type(scratch, inMain('f = (n<Number>) -> match n { _ -> 1, 2 -> 2 }\n  g = nothing'));
    expect(found.map(({ severity }) => severity)).toEqual([2, 1]);
  });

  test('see unsaved buffers of linked files, and the disk again once those are closed', async () => {
    await client.type(main);
    await client.type(units, UNITS.replace('count', 'amount').replace('scale = 1', "scale = 'one'"));
    expect((await client.until(main, ({ diagnostics }) => diagnostics.length > 0))[0].message).toContain('`count`');
    const [unopened] = await client.until(shapes, ({ diagnostics }) => diagnostics.length > 0);
    expect(client.marked(shapes, unopened.range)).toContain('«Units.scale»');
    await client.closeAll();
    await client.until(shapes, ({ diagnostics }) => diagnostics.length === 0);
    expect(await client.type(main)).toEqual([]);
  });

  test('notice a file that changes on disk', async () => {
    expect(firstLines(await client.type(scratch, 'link Late\ncapsule A { a = Late.b }'))).toEqual([
      'cannot find the capsule `Late`',
    ]);
    client.save({ '.vendor/Late.th': 'capsule Late { b = 1 }' });
    await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
    await client.until(scratch, ({ diagnostics }) => diagnostics.length === 0);
  });

  test('find the links of a file that is no entry', async () => {
    expect(firstLines(await client.type(shapes))).toEqual(['`secret` is `priv` and never used']);
    expect(await client.type('app/deep/down/bits.th', 'link Units\ncapsule Bits2 { a = Units.scale }')).toEqual([]);
    expect(await client.type('app/deep/Go.th', 'link Units\ncapsule Go { main = () -> Units.scale }')).toHaveLength(1);
  });

  test("hold for the compiler's own source, the library and a document with no file", async () => {
    for (const file of ['stage1/Ir/Nodes.th', 'stage1/Query/InCode.th', 'stdlib/List.th']) {
      const uri = pathToFileURL(join(HOME, file)).href;
      const text = readFileSync(join(HOME, file), 'utf8');
      expect(await client.type(uri)).toEqual([]);
      expect(await client.type(uri, text.replace(/}\s*$/, "  wrong<Number> = 'a'\n}\n"))).toHaveLength(1);
      await client.closeAll();
    }
    expect(await client.type('untitled:Untitled-1', "capsule A { a<Number> = 'a' }")).toHaveLength(1);
  });
});

test.each(['\n', '\r\n', '\r'])('positions count UTF-16 units, with lines that end in %j', async (end) => {
  const text = ['\uFEFFcapsule A { one = 1 // 😀', "  two = { '😀𝒳é', one, won }", '}', ''].join(end);
  const [found] = await client.type(scratch, text);
  expect(client.marked(scratch, found.range)).toBe("two = { '😀𝒳é', one, «won» }");
  expect(await client.places('references', scratch, ' ‸one, won')).toEqual([
    `${scratch}: capsule A { «one» = 1 // 😀`,
    `${scratch}: two = { '😀𝒳é', «one», won }`,
  ]);
  expect(await client.rename(scratch, 'one‸, won', 'uno')).toEqual({ [scratch]: text.replaceAll('one', 'uno') });
  const range = { start: found.range.start, end: found.range.end };
  const change = { textDocument: { uri: client.uri(scratch), version: -1 }, contentChanges: [{ range, text: 'one' }] };
  await client.connection.sendNotification('textDocument/didChange', change);
  expect(await client.until(scratch, ({ version }) => version === -1)).toEqual([]);
});

test('formatting keeps line ends, and leaves alone what does not parse', async () => {
  const formatted = async (text: string): Promise<string> => {
    await client.type(scratch, text);
    const edits = await client.ask<Lsp.TextEdit[]>('formatting', scratch, '‸', { options: {} });
    return TextDocument.applyEdits(client.document(scratch), edits);
  };
  expect(await formatted("capsule A {\r\na='😀'+  'b'\r\n} // 😀")).toBe(
    "capsule A {\r\n  a = '😀' + 'b'\r\n} // 😀\r\n",
  );
  expect(await formatted('capsule A {a=')).toBe('capsule A {a=');
});

describe('no input stops the server', () => {
  const METHODS = [
    'hover', 'completion', 'documentSymbol', 'formatting', 'codeAction', 'signatureHelp', 'inlayHint',
    'semanticTokens/full', 'documentHighlight',
  ];

  async function askAll(text: string, offset: number): Promise<Lsp.Diagnostic[]> {
    const found = await client.type(scratch, text);
    const spot = `${text.slice(0, offset)}‸`;
    const range = { start: client.document(scratch).positionAt(offset), end: { line: 999, character: 0 } };
    for (const method of METHODS) await client.ask(method, scratch, spot, { range, context: { diagnostics: [] } });
    expect(client.logged).toEqual([]);
    return found;
  }

  test.each([
    ['brackets', `${'('.repeat(990)}p${')'.repeat(990)}`, 0],
    ['too many brackets', '['.repeat(50_000), 1],
    ['an operator chain', `p.x${' + p.x'.repeat(2000)}`, 0],
    ['a chain of fields', `p${'.x'.repeat(3000)}`, 1],
    ['blocks', `${'{ a = () -> '.repeat(300)}p${'; a() }'.repeat(300)}`, 0],
  ])('%s', async (_, body, errors) => {
    const text = inMain(`f = (p<Point>) -> ${body}`);
    const found = await askAll(text, text.indexOf('-> ') + 3);
    expect(Math.min(1, found.filter(({ severity }) => severity === 1).length)).toBe(errors);
  });

  test.each([
    '',
    'link',
    'capsule',
    'capsule Theta.List { a = 1 }',
    'capsule A { a = 1 }\ncapsule A { struct B {} }',
    '\0\ud800',
  ])('%j', async (text) => expect(await askAll(text, text.length)).not.toEqual([]));

  test('programs with a piece cut out', async () => {
    const cuts = fc.tuple(fc.constantFrom(MAIN, SHAPES), fc.nat(999), fc.nat(40));
    for (const [whole, start, length] of fc.sample(cuts, { seed: 1, numRuns: 40 })) {
      const at = start % whole.length;
      await askAll(whole.slice(0, at) + whole.slice(at + length), at);
    }
  });
});

test('a failure of the compiler costs one answer only', async () => {
  const thread = new CompilerThread();
  const ask = (verb: string): Promise<unknown> =>
    thread.ask({ verb: verb as Verb, uri: client.uri(units) }, { buffers: {}, folders: [], searchPaths: [] });
  const [failed, next] = [ask('guess'), ask('outline')];
  await expect(failed).rejects.toThrow("there is no question 'guess'");
  expect(await next).toMatchObject([{ name: 'Units' }]);
  await expect(ask('guess')).rejects.toThrow('Theta itself failed');
});

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { HOME } from '../../stage0/host/node/home.js';

const EXTENSION = join(HOME, 'stage0/tools/vscode');
const [{ path, scopeName }] = JSON.parse(readFileSync(join(EXTENSION, 'package.json'), 'utf8')).contributes.grammars;

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(join(EXTENSION, path), 'utf8'), path),
});
const grammar = (await registry.loadGrammar(scopeName))!;

/** Each piece with its innermost scope, and how many forms are still open at the end. */
function highlight(text: string): { pieces: [string, string][]; open: number } {
  let state = textmate.INITIAL;
  const pieces = text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token): [string, string] => [
      line.slice(token.startIndex, token.endIndex),
      token.scopes.at(-1)!,
    ]);
  });
  return { pieces, open: state.depth - 1 };
}

test.each([
  ['/// Says.', '/// Says.', 'comment.line.documentation'],
  ['a /- one\ntwo -/ b', 'two ', 'comment.block'],
  ["'a // b'", 'a // b', 'string.quoted.single'],
  ["'\\u{E9}'", '\\u{E9}', 'constant.character.escape'],
  ["'\\q'", '\\q', 'invalid.illegal.escape'],
  ["'open\nnext", 'next', 'variable.other'],
  ['`a ${f({ b: `c` })} d`', ' d', 'string.template'],
  ['`a ${f(1)}`', 'f', 'entity.name.function'],
  ['x = :ok', ':ok', 'constant.other.symbol'],
  ['{ a:b }', 'b', 'variable.other'],
  ['1_000.5e-3', '1_000.5e-3', 'constant.numeric'],
  ['0xFF', '0xFF', 'constant.numeric'],
  ['priv type A = B', 'type', 'storage.type'],
  ['opaque struct A {}', 'opaque', 'storage.modifier'],
  ['trait Shape<T> {}', 'trait', 'storage.type'],
  ['impl Shape<Dot> {}', 'impl', 'storage.type'],
  ['f = (a<T>) where Shape<T> -> a', 'where', 'storage.modifier'],
  ['where(trait)', 'trait', 'variable.other'],
  ['opaque = 1', 'opaque', 'variable.other'],
  ['operator ** = f', 'operator', 'storage.type'],
  ['operator + 1', 'operator', 'variable.other'],
  ['x is Number', 'is', 'keyword.control'],
  ['f(x) is @Some(n)', 'is', 'keyword.control'],
  ['is = 1', 'is', 'variable.other'],
  ['capsule A extends B {}', 'extends', 'storage.modifier'],
  ['extends = 1', 'extends', 'variable.other'],
  ['type = 1', 'type', 'variable.other'],
  ['node.match', 'match', 'variable.other.property'],
  ['[...match x { }]', 'match', 'keyword.control'],
  ["link A from 'a'", 'from', 'keyword.control.import'],
  ['link A as B', 'as', 'keyword.control.import'],
  ['link A.{ B as C }', 'B', 'entity.name.type'],
  ['x = @Empty', '@Empty', 'entity.name.type'],
  ['size = ({ x, y }<Point>) -> x', 'size', 'entity.name.function'],
  ['@Point(1)', '@Point', 'entity.name.type'],
  ['area<List<T>> = (a<T>) -> a', 'area', 'entity.name.function'],
  ['a => f', '=>', 'keyword.operator'],
])('in %j, %j is %s', (text, piece, scope) => {
  expect(highlight(text).pieces).toContainEqual([piece, `${scope}.theta`]);
});

test("the lexer's own source leaves nothing open and holds nothing illegal", () => {
  const folder = join(HOME, 'stage1/Syntax/Lex');
  const texts = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  const { pieces, open } = highlight(texts.join(''));
  expect(pieces.length).toBeGreaterThan(1000);
  expect(pieces.filter(([, scope]) => scope.startsWith('invalid'))).toEqual([]);
  expect(open).toBe(0);
});

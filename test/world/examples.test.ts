/** The programs in docs/examples that take arguments: the sessions on their page, and more of what users do. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile, type Engine, ENGINES, renderDiagnostics, run, type RunOptions } from '../../stage0/host/index.js';
import { project } from '../harness/cli.js';
import { closedAddress, startServer } from './server.js';

const FOLDER = resolve('docs/examples');
const SESSION = /^\$ theta run (\S+) (.*?)(?: ?< (\S+))?\n((?:(?!\$ |```).*\n)*)/gm;

const textOf = (name: string) => readFileSync(join(FOLDER, name), 'utf8');
const sessions = [...textOf('README.md').matchAll(SESSION)].map(([, name, line, input, output]) => {
  const args = [...line.matchAll(/'(.*?)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  return { name, line, args, stdin: input && textOf(input), output };
});
const { address } = await startServer();
const builds = new Map<string, ReturnType<typeof compile>>();

async function example(engine: Engine, name: string, options: RunOptions, folder = FOLDER) {
  const file = join(FOLDER, name);
  if (engine !== 'interp' && !builds.has(name)) builds.set(name, compile(file, { debug: true }));
  const program = engine === 'interp' ? { file, folder } : { wasm: (await builds.get(name)!).wasm!, folder };
  const { status, stdout, stderr, diagnostics } = await run(program, { engine, files: ['.'], ...options });
  return { status, stdout, stderr: stderr + renderDiagnostics(diagnostics) };
}

const printed = (stdout: string) => ({ status: 0, stdout, stderr: '' });
const failed = (message: string) => ({ status: 1, stdout: '', stderr: `${message}\n` });

test('every example is tested here or says what it prints', () => {
  const silent = readdirSync(FOLDER).filter((name) => name.endsWith('.th') && !textOf(name).includes('// expect'));
  expect(new Set(silent)).toEqual(new Set([...sessions.map(({ name }) => name), 'fetch.th']));
});

describe.each(ENGINES)('%s', (engine) => {
  test.each(sessions)('$name $line', async ({ name, args, stdin, output }) => {
    expect([printed(output), failed(output.trimEnd())]).toContainEqual(await example(engine, name, { args, stdin }));
  });

  test('report reads what a spreadsheet saves, and writes a file', async () => {
    const { folder } = project({ 'in.csv': '\uFEFFwho,n\r\n"a ""b""",1\r\n\r\n,2' });
    expect(await example(engine, 'report.th', { args: ['in.csv', 'who', 'n', 'out'] }, folder)).toEqual(printed(''));
    expect(readFileSync(join(folder, 'out'), 'utf8').split('\n').slice(1, 3))
      .toEqual(['          1   2.00  2.00', 'a "b"     1   1.00  1.00']);
  });

  test.each([
    ['sudoku.th', '123', 'a sudoku has 81 cells, not 3'],
    ['sudoku.th', '11'.padEnd(81, '.'), 'the 1 in row 1, column 1 clashes with another'],
    ['sudoku.th', '12345678.........9'.padEnd(81, '.'), 'this sudoku has no solution'],
    ['lisp.th', '(+ 1', 'a ( is never closed'],
    ['lisp.th', "(car '())", 'car cannot take (())'],
    ['lisp.th', '((lambda (x) y) 1)', 'y is not defined'],
  ])('%s explains %j', async (name, stdin, message) => {
    expect(await example(engine, name, { stdin })).toEqual(failed(message));
  });
});

describe('input as people save it', () => {
  const saved = (name: string, content: string | Uint8Array, args: string[]) =>
    example('wasm', name, { args }, project({ in: content }).folder);
  const report = (content: string | Uint8Array) => saved('report.th', content, ['in', 'who', 'n']);
  const REPORT = 'who  rows  total  mean\na b     2   3.50  1.75\nc       1   1.00  1.00\nall     3   4.50  1.50\n';

  test.each([
    ['CR line ends', 'who,n\ra b,1.5\rc,1\ra b,2\r'],
    ['stray spaces', ' who , n\n a b ,1.5\n  \nc, 1\n "a\u00A0 b" ,2\n'],
    ['other cases', 'WHO,N\na b,1.5\nc,1\nA B,2'],
    ['semicolons and decimal commas', 'sep=;\nwho;"x,y,z";n\na b;;1,5\nc;;1\na b;;2,000\n'],
    ['tabs', 'who\tx\tn\na b\t\t1.5\nc\t1,2,3\t1\na b\t\t2\n'],
    ['a title, empty rows and a total', 'Sales,\n,\nwho,n\na b,1.5\n,\nc,1\na b,2\nTotal,4.5\n'],
  ])('report reads %s', async (_, content) => expect(await report(content)).toEqual(printed(REPORT)));

  test.each([
    ['who,n\n\na,"1,250"', "row 3: '1,250' is ambiguous: use '.' for decimals, and no thousands separator"],
    ['who;n\na;1,5\nb;1.250', "row 3: '1.250' is ambiguous: use ',' for decimals, and no thousands separator"],
    ['who,n\ra,1,5\r', 'row 2: it needs 2 fields, not 3'],
    ['who,n,N\n', 'more than one column is called n'],
    ['Sales\nwho;amount\n', 'there is no column n, only who, amount'],
    ['w\0h\0o\0', 'in holds zero bytes: save it as UTF-8 text'],
    ['\r\n', 'the file is empty'],
  ])('report explains %j', async (content, message) => expect(await report(content)).toEqual(failed(message)));

  test('words keeps a word whole, and skips hidden files', async () => {
    const { folder } = project({ 'd/a': "Don’t\r‘don't’ do\u00ADnʼt", 'd/.DS_Store': Uint8Array.of(0xff) });
    expect(await example('wasm', 'words.th', { args: ['d'] }, folder)).toEqual(printed("don't ### 3\n"));
  });

  test('accents that are stored in two ways give a warning', async () => {
    const stderr = expect.stringContaining('NFC and NFD');
    expect(await report('who,n\né,1\ne\u0301,1')).toMatchObject({ status: 0, stderr });
    expect(await saved('words.th', 'é e\u0301', ['in'])).toEqual({ status: 0, stdout: 'e\u0301 # 1\né # 1\n', stderr });
  });

  test('query counts lines that end in CR', async () => {
    const message = "line 3, column 1: expected a value but found ']'";
    expect(await saved('query.th', '[\r1,\r]', ['.', 'in'])).toEqual(failed(message));
  });

  test.each([['words.th', []], ['query.th', ['.']]])('%s refuses standard input in Latin-1', async (name, args) => {
    const stdin = Buffer.from('"café"', 'latin1');
    expect(await example('wasm', name, { args, stdin })).toEqual(failed('standard input is not UTF-8 text'));
  });
});

test.each(['interp', 'wasm'] as const)('fetch on %s', async (engine) => {
  const [{ folder }, closed] = [project(), await closedAddress()];
  const fetch = (...args: string[]) => example(engine, 'fetch.th', { args, network: true }, folder);
  expect(await fetch(`${address}/json`)).toEqual(printed('{\n  "a": [\n    1\n  ]\n}\n'));
  expect(await fetch('-H', 'X-Note: hi', '-d', 'text', `${address}/echo`, '-o', 'out')).toEqual(printed(''));
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('POST hi text');
  expect(await fetch(`${address}/absent`)).toEqual(failed('the server answered 404: nothing here'));
  expect(await fetch(closed)).toEqual(failed(`cannot GET ${closed}: the connection was refused`));
  expect(await fetch()).toMatchObject({ status: 1, stderr: expect.stringMatching(/^usage: /) });
});

import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, type Engine, ENGINES, run, type RunOptions } from '../../stage0/host/index.js';
import { mainOf, outcomeOf, project } from '../harness/cli.js';

const SHELL = resolve('test/world/shell.th');
const PLAIN_WASI = `
  const wasi = new (require('node:wasi').WASI)({ version: 'preview1', preopens: { '.': '.', [process.cwd()]: '.' } });
  const module = new WebAssembly.Module(require('node:fs').readFileSync('shell.wasm'));
  wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()));`;

/** A call and what it must give. */
type Step = [string[], unknown];

const failure = (error: string) => ({ error });
const inputOf = (steps: Step[]) => steps.map(([call]) => `${JSON.stringify(call)}\n`).join('');
const textAt = (...parts: string[]) => fs.readFileSync(join(...parts), 'utf8');

let wasm: Uint8Array;
beforeAll(async () => {
  const built = await compile(SHELL, { debug: true });
  expect(built.diagnostics).toEqual([]);
  wasm = built.wasm!;
});

function expectAnswers(steps: Step[], { status, stdout, stderr }: { status: unknown; stdout: string; stderr: string }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.trimEnd().split('\n').map((line, i) => [steps[i][0], JSON.parse(line)])).toEqual(steps);
}

async function perform(engine: Engine, folder: string, files: RunOptions['files'], steps: Step[]) {
  const program = engine === 'interp' ? { file: SHELL, folder } : { wasm, folder };
  expectAnswers(steps, await run(program, { engine, files, stdin: inputOf(steps) }));
}

const LONG = 'aé😀\n'.repeat(20_000);
const MANY = Array.from({ length: 300 }, (_, i) => `${1000 + i}${'n'.repeat(240)}`);

const utf16le = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const HALF = 'it is not valid UTF-16: it holds half of a character';
const NO_FOLDER = 'a file stands where a folder is needed';

const everydayFiles = () => project({
  'plain.txt': 'one\r\ntwo',
  'marked.txt': '\uFEFFé\uFFFD',
  'latin1.txt': Uint8Array.of(0x63, 0xe9),
  'cut.txt': Uint8Array.of(0xf0, 0x9f, 0x98),
  'le.txt': utf16le(`\r\n${LONG}\uFFFD\uFEFF`),
  'be.txt': utf16le('é€😀\uD7FF\uE000\u{10FFFF}').swap16(),
  'mark.txt': utf16le(''),
  'odd.txt': utf16le('ab').subarray(0, 5),
  'high.txt': utf16le('a\uD83D'),
  'unpaired.txt': utf16le('\uD83Da'),
  'low.txt': utf16le('\uDE00\uDE00'),
  'utf32.txt': utf16le('\0a\0'),
  'empty.txt': '',
  'sub/b é.txt': 'b',
  'sub/a.txt': 'a',
  ...Object.fromEntries(MANY.map((name) => [`many/${name}`, ''])),
});

const everydaySteps = (folder: string): Step[] => [
  [['read', 'plain.txt'], 'one\r\ntwo'],
  [['read', join(folder, 'sub/b é.txt')], 'b'],
  [['read', './sub//../sub/a.txt'], 'a'],
  [['read', 'marked.txt'], 'é\uFFFD'],
  [['read', 'empty.txt'], ''],
  [['read', 'latin1.txt'], failure('cannot read latin1.txt: it is not UTF-8 text')],
  [['read', 'cut.txt'], failure('cannot read cut.txt: it is not UTF-8 text')],
  [['read', 'le.txt'], `\r\n${LONG}\uFFFD\uFEFF`],
  [['read', 'be.txt'], 'é€😀\uD7FF\uE000\u{10FFFF}'],
  [['read', 'mark.txt'], ''],
  ...['odd.txt', 'high.txt', 'unpaired.txt', 'low.txt'].map((name): Step =>
    [['read', name], failure(`cannot read ${name}: ${HALF}`)]),
  [['read', 'utf32.txt'], failure('cannot read utf32.txt: it is not UTF-8 text')],
  ...['plain.txt/', 'plain.txt/.', 'plain.txt/.//'].flatMap((path): Step[] => [
    [['remove', path], failure(`cannot remove ${path}: ${NO_FOLDER}`)],
    [['write', path, ''], failure(`cannot write ${path}: ${NO_FOLDER}`)],
    [['read', path], failure(`cannot read ${path}: ${NO_FOLDER}`)],
    [['exists', path], false],
  ]),
  [['write', 'new/', ''], failure('cannot write new/: there is no such file or folder')],
  [['read', 'absent'], failure('cannot read absent: there is no such file or folder')],
  [['read', ''], failure("cannot read '': there is no such file or folder")],
  [['read', 'a\0b'], failure('cannot read a\0b: the path is not valid')],
  [['read', 'sub'], failure('cannot read sub: it is a folder')],
  [['read', 'plain.txt/x'], failure('cannot read plain.txt/x: a file stands where a folder is needed')],
  [['readBytes', 'latin1.txt'], [0x63, 0xe9]],
  [['readBytes', 'empty.txt'], []],
  [['write', 'long.txt', LONG], null],
  [['read', 'long.txt'], LONG],
  [['write', 'plain.txt', 'new'], null],
  [['append', 'plain.txt', 'er'], null],
  [['read', 'plain.txt'], 'newer'],
  [['append', join(folder, 'sub/log'), '1'], null],
  [['append', 'sub/log', '2'], null],
  [['write', 'sub', ''], failure('cannot write sub: it is a folder')],
  [['write', 'no/x', ''], failure('cannot write no/x: there is no such file or folder')],
  [['append', 'no/x', ''], failure('cannot append to no/x: there is no such file or folder')],
  [['list', 'sub/'], ['a.txt', 'b é.txt', 'log']],
  [['list', 'many'], MANY],
  [['list', 'plain.txt'], failure('cannot list plain.txt: a file stands where a folder is needed')],
  [['makeFolder', 'x/y/z'], null],
  [['makeFolder', 'x/y'], null],
  [['makeFolder', 'plain.txt'], failure('cannot make the folder plain.txt: a file of that name exists')],
  [['isFolder', 'x/y/z'], true],
  [['isFolder', 'plain.txt'], false],
  [['remove', 'x'], failure('cannot remove x: the folder is not empty')],
  [['remove', 'x/y/z/.'], failure('cannot remove x/y/z/.: the path is not valid')],
  [['remove', 'x/y/z/'], null],
  [['list', 'x/y'], []],
  [['remove', 'sub/a.txt'], null],
  [['remove', 'sub/a.txt'], failure('cannot remove sub/a.txt: there is no such file or folder')],
  [['exists', 'sub/a.txt'], false],
  [['exists', 'sub'], true],
];

function expectEverydayChanges(folder: string) {
  expect(['plain.txt', 'sub/log', 'long.txt'].map((name) => textAt(folder, name))).toEqual(['newer', '12', LONG]);
  expect(fs.readdirSync(join(folder, 'sub')).sort()).toEqual(['b é.txt', 'log']);
  expect(fs.readdirSync(join(folder, 'x'), { recursive: true })).toEqual(['y']);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
}

describe.each(ENGINES)('%s', (engine) => {
  test('reads, writes, lists and removes', async () => {
    const { folder } = everydayFiles();
    await perform(engine, folder, engine === 'wasmer' ? ['.'] : true, everydaySteps(folder));
    expectEverydayChanges(folder);
  });

  test('a write replaces the file behind a link in one step, and keeps its mode', async () => {
    const { folder } = project({ 'private.txt': 'old', '.theta-0.tmp': "another's draft" });
    fs.chmodSync(join(folder, 'private.txt'), 0o660);
    fs.symlinkSync('private.txt', join(folder, 'link'));
    const reader = fs.openSync(join(folder, 'private.txt'), 'r');
    await perform(engine, folder, ['.'], [[['write', 'link', 'new'], null], [['write', 'fresh', ''], null]]);
    expect([fs.readFileSync(reader, 'utf8'), textAt(folder, 'private.txt')]).toEqual(['old', 'new']);
    fs.closeSync(reader);
    expect(fs.readlinkSync(join(folder, 'link'))).toBe('private.txt');
    expect(fs.statSync(join(folder, 'private.txt')).mode & 0o777).toBe(0o660);
    expect(fs.statSync(join(folder, 'fresh')).mode).toBe(fs.statSync(join(folder, '.theta-0.tmp')).mode);
    expect(textAt(folder, '.theta-0.tmp')).toBe("another's draft");
  });

  test("/dev/stderr is the program's own stream", async () => {
    const stdin = inputOf([[['write', '/dev/stderr', 'a'], null], [['append', '/dev/stderr', 'b'], null]]);
    const result = await run(engine === 'interp' ? SHELL : { wasm }, { engine, files: [], stdin });
    expect(result).toMatchObject({ status: 0, stderr: 'ab' });
  });

  test('sees only the granted folders', async () => {
    const { folder } = project({ 'in/a': 'a', 'also/b': 'b', 'inner/c': 'c', 'other': 'kept' });
    fs.symlinkSync('../other', join(folder, 'in/link'));
    fs.symlinkSync('loop/loop', join(folder, 'in/loop'));
    const outside = (action: string, path: string) =>
      failure(`cannot ${action} ${path}: it is outside the folders that the program was given`);
    await perform(engine, join(folder, 'in'), ['.', '../also'], [
      [['read', 'a'], 'a'],
      [['read', '../also/b'], 'b'],
      [['read', '../inner/c'], outside('read', '../inner/c')],
      [['write', join(folder, 'other'), ''], outside('write', join(folder, 'other'))],
      [['remove', '../other'], outside('remove', '../other')],
      [['list', '..'], outside('list', '..')],
      [['exists', 'link'], false],
      [['exists', 'loop'], false],
    ]);
    expect(textAt(folder, 'other')).toBe('kept');
  });

  test('is refused before it starts when files are not granted, or a granted folder is missing', async () => {
    const program = engine === 'interp' ? SHELL : { wasm };
    const refusals = [[undefined, 'no access to files'], [['absent'], '`absent`: there is no such folder']] as const;
    for (const [files, message] of refusals) {
      const { status, diagnostics } = await run(program, { engine, files });
      expect([status, diagnostics[0].message]).toEqual([1, expect.stringContaining(message)]);
    }
  });
});

test('works under plain node:wasi', async () => {
  const { folder, launch } = everydayFiles();
  fs.writeFileSync(join(folder, 'shell.wasm'), wasm);
  const steps = everydaySteps(fs.realpathSync(folder));
  const child = launch(process.execPath, ['--no-warnings', '--no-turbo-fast-api-calls', '-e', PLAIN_WASI]);
  child.stdin.end(inputOf(steps));
  expectAnswers(steps, await outcomeOf(child));
  expectEverydayChanges(folder);
});

test.each([
  ['link File as F\n' + mainOf("F.exists('a')"), 1],
  ['link Theta.File { exists }\n' + mainOf("exists('a')"), 1],
  [mainOf("Theta.File.exists('a')"), 1],
  ['capsule Disk extends File {}\n' + mainOf("Disk.exists('a')"), 1],
  ['capsule File { exists = 1 }\n' + mainOf('File.exists'), 0],
  [mainOf("{ 'File.read', @Http.Request('') } // File.read"), 0],
])('the interpreter tells whether a program uses File: %j', async (text, status) => {
  const result = await run({ file: 'Main.th', sources: { 'Main.th': text } });
  expect([result.status, result.diagnostics.map(({ hint }) => hint)])
    .toEqual([status, status ? [expect.stringContaining('`files`')] : []]);
});

test('the command line grants the disk, or with --dir some folders', async () => {
  const { folder, theta } = project({ 'Main.th': mainOf('List.map(System.args(), File.exists)'), 'data/a': '' });
  const paths = ['data/a', join(folder, 'Main.th')];
  expect((await theta('run', 'Main.th', ...paths)).stdout).toBe('[true, true]\n');
  await theta('build', 'Main.th');
  const sandboxed = (...args: string[]) => theta('run', '--engine', 'wasmer', 'Main.wasm', ...args);
  expect((await sandboxed('--dir', 'data', ...paths)).stdout).toBe('[true, false]\n');
  expect(await sandboxed()).toMatchObject({ status: 1, stderr: expect.stringContaining('--dir') });
});

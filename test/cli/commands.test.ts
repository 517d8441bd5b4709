import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../stage0/cli/commands.js';
import { mainOf, project } from '../harness/cli.js';

const HELLO = { 'hello.th': mainOf("'Hello'") };
const GREETED = { status: 0, stdout: 'Hello\n', stderr: '' };
const QUIET = { status: 0, stdout: '', stderr: '' };

describe('run', () => {
  test.each(['interp', 'wasm', 'wasmer'])('on %s, with an entry, a path and arguments', async (engine) => {
    const { theta } = project({
      'app/a.th': 'link Lib\ncapsule A { go = () -> { IO.println([Lib.x, ...System.args()]); System.exit(3) } }',
      'lib/Lib.th': "capsule Lib { x = 'x' }",
    });
    const outcome = await theta(...`run --engine=${engine} --entry go --path lib app/a.th -- -h é`.split(' '));
    expect(outcome).toEqual({ status: 3, stdout: "['x', '-h', 'é']\n", stderr: '' });
  });

  test('checks first, unless told not to', async () => {
    const { theta } = project({ 'a.th': mainOf("if (true) 'Hello' else 1 + true") });
    const stderr = expect.stringMatching(/^a.th:2:\d+: error: /);
    expect(await theta('run', 'a.th')).toEqual({ status: 1, stdout: '', stderr });
    expect(await theta('run', '--no-check', 'a.th')).toEqual(GREETED);
  });

  test.each(['interp', 'wasm'])('takes externs from a module on %s', async (engine) => {
    const { theta } = project({
      'a.th': 'capsule Main {\n  extern greet<Function<String>>\n  main = () -> greet()\n}',
      'host.mjs': "export default { Main: { greet: () => 'Hello' } };",
    });
    expect(await theta('run', '--engine', engine, '--host', 'host.mjs', 'a.th')).toEqual(GREETED);
  });
});

describe('build', () => {
  test('writes a module that runs on both engines', async () => {
    const { theta, folder } = project(HELLO);
    expect(await theta('build', 'hello.th')).toEqual(QUIET);
    expect(readdirSync(folder).sort()).toEqual(['hello.th', 'hello.wasm']);
    expect(await theta('run', 'hello.wasm')).toEqual(GREETED);
    expect(await theta('run', '--engine', 'wasmer', 'hello.wasm')).toEqual(GREETED);
  });

  test.each(['-O0', '-O1', '-O3', '--debug'])('takes %s', async (option) => {
    const { theta } = project(HELLO);
    expect(await theta('build', option, 'hello.th', '-o', 'out.wasm')).toEqual(QUIET);
    expect(await theta('run', 'out.wasm')).toEqual(GREETED);
  });

  test("makes the output's folders, unless the program is rejected", async () => {
    const { theta, folder } = project({ ...HELLO, 'bad.th': mainOf('missing') });
    expect((await theta('build', 'bad.th', '-o', 'out/new/app.wasm')).status).toBe(1);
    expect(existsSync(join(folder, 'out'))).toBe(false);
    expect(await theta('build', 'hello.th', '-o', 'out/new/app.wasm')).toEqual(QUIET);
    expect(await theta('run', 'out/new/app.wasm')).toEqual(GREETED);
  });

  test('leaves the old output alone when the program is rejected', async () => {
    const { theta, folder } = project({ 'a.th': mainOf('missing'), 'a.wasm': 'old' });
    expect((await theta('build', 'a.th')).status).toBe(1);
    expect(readFileSync(join(folder, 'a.wasm'), 'utf8')).toBe('old');
  });

  test('makes a library of a file without main', async () => {
    const { theta } = project({ 'a.th': 'capsule A { twice = (n<Number>) -> n * 2 }' });
    expect(await theta('build', 'a.th')).toEqual(QUIET);
    expect((await theta('run', 'a.wasm')).stderr).toContain('nothing to run');
  });

  test('prints the IR after the last pass or a named one, and leaves out a pass', async () => {
    const { theta } = project({ 'a.th': mainOf('6 * 7') });
    const irWith = async (...options: string[]) => {
      const { status, stdout, stderr } = await theta('build', ...options, 'a.th');
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return stdout;
    };
    expect(await irWith('--emit-ir', '--verify-ir')).not.toContain('multiply 6, 7');
    expect(await irWith('--emit-ir=lower')).toContain('function Main.main() -> float {\n  v1: float = multiply 6, 7');
    expect(await irWith('--emit-ir', '--disable-pass', 'fold')).toContain('multiply 6, 7');
    expect(await theta('run', 'a.wasm')).toEqual({ ...QUIET, stdout: '42\n' });
  });

  test.each([['--emitTokens', '"capsule"'], ['--emitAST', '"Lambda"'], ['--emitWAT', '(module']])(
    'is what a bare file asks for, here with %s',
    async (option, text) => {
      const { theta, folder } = project(HELLO);
      expect(await theta(option, 'hello.th')).toEqual({ ...QUIET, stdout: expect.stringContaining(text) });
      expect(existsSync(join(folder, 'hello.wasm'))).toBe(true);
    },
  );
});

describe('check', () => {
  test('says nothing of sound files, with or without main', async () => {
    const { theta } = project({ ...HELLO, 'a.th': 'capsule A { x = 1 }' });
    expect(await theta('check', 'hello.th', 'a.th')).toEqual(QUIET);
  });

  test('--deny-warnings fails on a warning, and on nothing less', async () => {
    const { theta } = project({ ...HELLO, 'a.th': 'capsule A { x = 9007199254740993 }' });
    const warned = { ...QUIET, stderr: expect.stringContaining('warning') };
    expect(await theta('check', 'a.th')).toEqual(warned);
    expect(await theta('check', '--deny-warnings', 'a.th')).toEqual({ ...warned, status: 1 });
    expect(await theta('check', '--deny-warnings', 'hello.th')).toEqual(QUIET);
    const { status, stdout } = await theta('check', '--deny-warnings', '--json', 'a.th');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, diagnostics: [{ severity: 'warning' }] });
  });

  test('eval warns of its code, but not of the `main` that it puts round them', async () => {
    const { theta } = project();
    expect(await theta('eval', "@Err('no')")).toEqual({ ...QUIET, stdout: "@Err { error: 'no' }\n" });
    expect((await theta('eval', 'if (true) 1')).stderr).toContain('1:11: warning: this `Number` is dropped');
  });

  test('gives JSON, with an error that two files share only once', async () => {
    const { theta } = project({ 'A.th': 'capsule A { x = y }', 'b.th': `link A\n${mainOf('A.x')}` });
    const { status, stdout, stderr } = await theta('check', '--json', 'A.th', 'b.th');
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    const diagnostics = [{ file: 'A.th', place: { line: 1, column: 17 } }];
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, diagnostics });
  });
});

test.each([
  ['2 ** 10', '1024\n'],
  ['-1 + 3', '2\n'],
  ['IO.print(1)', '1'],
  ['', ''],
  ['x = 1; { a, b } = { 2, 3 }\n[a] => List.sum(); 4', '4\n'],
])('eval %j', async (code, stdout) => {
  expect(await project().theta('eval', code)).toEqual({ ...QUIET, stdout });
});

test('eval still warns inside a block', async () => {
  const { stdout, stderr } = await project().theta('eval', 'total = 1; if (total > 0) { total = 2; void }; total');
  expect(stdout).toBe('1\n');
  expect(stderr).toMatch(/^<eval>:1:29: warning: this `total` is never used/);
});

test('--version gives the version of the package', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await project().theta('--version')).toEqual({ ...QUIET, stdout: `theta ${version}\n` });
});

test.each([...COMMANDS.keys()])('help and the manual cover %s', async (name) => {
  const { theta } = project();
  expect((await theta('--help')).stdout).toContain(`\n  ${name} `);
  const help = await theta(name, '--help');
  expect(help).toEqual({ ...QUIET, stdout: expect.stringContaining(`Examples:\n  theta ${name}`) });
  expect(await theta('help', name)).toEqual(help);
  const overview = readFileSync('docs/commands.md', 'utf8');
  const ownPage = new RegExp(`\`theta ${name}\\b[^\`]*\`\\]\\((\\w+\\.md)`).exec(overview)?.[1];
  const manual = overview + (ownPage ? readFileSync(`docs/${ownPage}`, 'utf8') : '');
  const { command } = await COMMANDS.get(name)!.load();
  for (const word of [`theta ${name}`, ...command.options.map((option) => option.name)]) expect(manual).toContain(word);
});

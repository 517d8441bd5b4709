/** The API as an embedder meets it. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, compile, evaluate, run } from '../../stage0/host/index.js';
import { HOME } from '../../stage0/host/node/home.js';
import { mainOf, outcomeOf, project } from '../harness/cli.js';

const APP = `
import { compile, instantiate, loadLibrary, run } from 'theta-lang';
import type { Workspace } from 'theta-lang/core';

class Counter {
  private count = 0;
  next(): number { return ++this.count; }
}

const text = 'capsule Main { extern next<Function<Number>>; main = () -> next() + next() }';
const program = { file: 'Main.th', sources: { 'Main.th': text } };
const host = { Main: new Counter() };
const built = await compile(program, { bindings: { wasmName: 'main.wasm' } });
if (built.ok) {
  const buffer: ArrayBuffer = built.wasm.buffer;
  const { status } = instantiate(built.wasm, { host }).start();
  const library = await loadLibrary(built.wasm, host);
  const { stdout } = await run(program, { host, limits: { timeMs: 200_000, memoryMiB: 200 } });
  console.log(buffer.byteLength > 0, status, library.main(), stdout.trim());
}
export type Core = Workspace;
`;

test('a strict TypeScript program for Node, with no DOM types, compiles and runs against the package', async () => {
  const { folder, launch } = project({ 'app.mts': APP, 'node_modules/.keep': '' });
  symlinkSync(HOME, join(folder, 'node_modules/theta-lang'), 'junction');
  symlinkSync(join(HOME, 'node_modules/@types'), join(folder, 'node_modules/@types'), 'junction');
  const settings = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022', '--types', 'node'];
  const tsc = launch(process.execPath, [join(HOME, 'node_modules/typescript/bin/tsc'), ...settings, 'app.mts']);
  expect(await outcomeOf(tsc)).toMatchObject({ status: 0, stdout: '' });
  expect(await outcomeOf(launch(process.execPath, ['app.mjs']))).toMatchObject({ stdout: 'true 0 11 7\n' });
});

const program = { file: 'Main.th', sources: { 'Main.th': mainOf('1') } };
const wrong = (value: unknown) => value as never;

test.each<[string, () => Promise<unknown>]>([
  ['program must be an object, but is undefined', () => run(wrong(undefined))],
  ['program.file must name the entry file', () => check(wrong({ sources: {} }))],
  ['program.sources must be an object of strings', () => check({ file: 'a.th', sources: wrong(new Map()) })],
  ['program.wasm must be a Uint8Array', () => run({ wasm: wrong('a.wasm') })],
  ['options.engine must be one of interp, wasm, wasmer', () => run(program, { engine: wrong('wsm') })],
  ['options.level must be 0, 1, 2 or 3', () => compile(program, { level: wrong(7) })],
  ['options.bindings must be { wasmName }', () => compile(program, { bindings: wrong(true) })],
  ['options.network must be a boolean, but is the string "no"', () => evaluate('1', { network: wrong('no') })],
  ['options.files must be a boolean or an array of folders', () => run(program, { files: wrong('data') })],
  ['there is no limits.timeout', () => run(program, { limits: wrong({ timeout: 5 }) })],
  ['the code must be a string', () => evaluate(wrong(1))],
])('rejects with: %s', async (message, call) => {
  await expect(call()).rejects.toThrow(message);
});

test('captured output counts against the memory limit', async () => {
  const text = `capsule Main {
    flood<Void> = (text<String>) -> { IO.print(text); flood(text) }
    main = () -> flood(String.repeat('x', 10000))
  }`;
  const options = { engine: 'wasm', limits: { memoryMiB: 1 } } as const;
  const { status, stdout, stderr } = await run({ file: 'Main.th', sources: { 'Main.th': text } }, options);
  expect([status, stderr]).toEqual([70, 'error: the output has passed the memory limit\n']);
  expect(stdout.length).toBeLessThanOrEqual(1 << 20);
});

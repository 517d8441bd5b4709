import { expect, test } from 'vitest';
import { mainOf, project } from '../harness/cli.js';

const FILES = {
  'hello.th': mainOf('1'),
  'empty.th': ' \n',
  'lib.th': 'capsule Lib { x = 1 }',
  'latin.th': Buffer.from("capsule Main { main = () -> 'é' }", 'latin1'),
  'text.wasm': 'hello',
  'app/Main.th': mainOf('1'),
  'broken.mjs': 'export default {',
  'bare.mjs': 'export const x = 1;',
};

test.each([
  ['biuld hello.th', 2, 'Did you mean `build`?'],
  ['run --engin wasm hello.th', 2, 'Did you mean `--engine`?'],
  ['run -engine wasm hello.th', 2, 'Did you mean `--engine`?'],
  ['run --engine wsam hello.th', 2, 'Did you mean `wasm`?'],
  ['run hello.th --entry', 2, '`--entry` needs its NAME'],
  ['run --no-check=yes hello.th', 2, 'takes no value'],
  ['run', 2, 'the file to run is missing'],
  ['run --no-check --engine wasm hello.th', 2, 'only in the interpreter'],
  ['run --engine interp text.wasm', 2, 'cannot run a .wasm file'],
  ['run --entry x text.wasm', 2, 'no effect'],
  ['build -O7 hello.th', 2, 'one of 0, 1, 2, 3'],
  ['build --emit-ir=inlin hello.th', 2, 'one of lower, fusion, closures, in-place'],
  ['build --emit-ir inline hello.th', 2, 'Write `--emit-ir=inline`.'],
  ['build --emit-ir= hello.th', 2, '`--emit-ir` needs its PASS'],
  ['build --disable-pass resue hello.th', 2, 'Did you mean `reuse`?'],
  ['build --disable-pass counting hello.th', 2, 'one of fusion, in-place, fold'],
  ['build hello.th lib.th', 2, 'unexpected argument `lib.th`'],
  ['build hello.th -o ./hello.th', 2, 'would replace a source file'],
  ['eval 1 + 2', 2, 'Put quotes'],
  ['run hello', 1, 'Did you mean hello.th?'],
  ['run gone.wasm', 1, 'gone.wasm: error: there is no such file'],
  ['check gone.th', 1, 'gone.th: error: there is no such file'],
  ['build app', 1, 'Did you mean app/Main.th?'],
  ['run empty.th', 1, 'this file is empty'],
  ['run --no-check empty.th', 1, 'this file is empty'],
  ['run lib.th', 1, 'main'],
  ['run --no-check lib.th', 1, 'main'],
  ['run --engine wasm lib.th', 1, 'main'],
  ['run latin.th', 1, 'latin.th:1:30: error: this file is not valid UTF-8'],
  ['run /dev/zero', 1, 'larger than 16 MiB'],
  ['run --path gone hello.th', 1, 'gone: error: there is no such folder'],
  ['run text.wasm', 1, 'not a WebAssembly module'],
  ['run --host gone.mjs hello.th', 1, 'there is no such file'],
  ['run --host broken.mjs hello.th', 1, 'cannot load the host broken.mjs'],
  ['run --host bare.mjs hello.th', 1, 'needs a default export'],
  ['build hello.th -o lib.th/a.wasm', 1, 'cannot write lib.th/a.wasm: lib.th is not a folder'],
  ['build hello.th -o out/', 2, 'the output out/ names a folder'],
  ['build hello.th -o app', 1, 'cannot write app: it is a folder'],
])('theta %s', async (call, status, text) => {
  const outcome = await project(FILES).theta(...call.split(' '));
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringContaining(text) });
  expect(outcome.stderr).not.toMatch(/\.c?js:\d|itself failed/);
  expect(outcome.stderr).not.toContain('\x1b');
});

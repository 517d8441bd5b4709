/** A module that uses files has its calls relayed out of Wasmer's sandbox. It must not be able to tell. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, type RunOptions } from '../../stage0/host/index.js';
import { project } from '../harness/cli.js';
import { COPY_INPUT, ERR, moduleOf, OUT } from '../harness/modules.js';

/** A WASI call and its arguments, of which the 64-bit ones are bigints. */
type Call = [string, ...(number | bigint)[]];

const typeOf = (value: number | bigint) => (typeof value === 'bigint' ? 'i64' : 'i32');
const importOf = ([name, ...values]: Call, id = name) =>
  `(import "wasi_snapshot_preview1" "${name}" (func $${id} (param ${values.map(typeOf).join(' ')}) (result i32)))`;
const callOf = ([name, ...values]: Call, id = name) =>
  `(call $${id} ${values.map((value) => `(${typeOf(value)}.const ${value})`).join(' ')})`;

/** Any import of a call on a path brings in the relay. */
const USES_FILES = importOf(['path_unlink_file', 0, 0, 0]);
const relayed = (body: string, options: RunOptions = {}, functions = '') =>
  run({ wasm: moduleOf(body, { imports: USES_FILES, functions }) }, { engine: 'wasmer', files: [], ...options });

test('the standard streams and the exit status are as without it', async () => {
  const stdin = 'é😀 line\n'.repeat(10_000);
  expect(await relayed(`${ERR} ${COPY_INPUT} ${ERR} (call $exit (i32.const 3))`, { stdin }))
    .toMatchObject({ status: 3, stdout: stdin, stderr: 'err\nerr\n' });
});

test('a prompt is shown before its answer is awaited', async () => {
  let onOutput!: () => void;
  const prompted = new Promise<void>((resolve) => (onOutput = resolve));
  async function* stdin() {
    yield await prompted.then(() => Buffer.from('answer'));
  }
  expect((await relayed(`${OUT} ${COPY_INPUT}`, { stdin: stdin(), onOutput })).status).toBe(0);
});

test('a trap names its function', async () => {
  const result = await relayed(`${ERR} (call $Main.down)`, {}, '(func $Main.down (call $Main.down))');
  expect(result).toMatchObject({ status: 70, stderr: 'err\nerror: stack overflow\n  in Main.down\n' });
});

test('an address outside memory ends the run, and the next one starts', async () => {
  const result = await relayed(`(drop ${callOf(['path_unlink_file', 4, 65_530, 100])}) ${OUT}`);
  expect(result).toMatchObject({ status: 70, stdout: '' });
  expect((await relayed(OUT)).stdout).toBe('out\n');
});

test('an import of the wrong type is refused', async () => {
  const wasm = moduleOf(OUT, { imports: '(import "wasi_snapshot_preview1" "path_open" (func (param f64)))' });
  const { diagnostics } = await run({ wasm }, { engine: 'wasmer', files: [] });
  expect(diagnostics).toMatchObject([{ message: "this module imports WASI's `path_open` with the wrong type" }]);
});

test('each call leaves the same memory as on the wasm engine, also where the stubs borrow some', async () => {
  const { folder } = project({ 'd/kept': 'text' });
  const [CURRENT, FILE, FOLDER] = [4, 5, 6];
  const [NAMES, VECTORS, CLOCKS] = [200, 224, 1024];
  const [D, KEPT, A, B] = [[NAMES, 1], [NAMES, 6], [NAMES + 6, 1], [NAMES + 7, 1]];
  const calls: Call[] = [
    ['fd_prestat_get', CURRENT, 0],
    ['fd_prestat_dir_name', CURRENT, 8, 4],
    ['path_filestat_get', CURRENT, 1, ...KEPT, 256],
    ['path_open', CURRENT, 1, ...A, 1, 0x42n, 0n, 0, 32],
    ['path_open', CURRENT, 1, ...D, 2, 0x4000n, 0n, 0, 36],
    ['fd_readdir', FOLDER, 320, 60, 0n, 40],
    ['fd_write', FILE, VECTORS, 2, 384],
    ['fd_pwrite', FILE, VECTORS, 2, 3n, 388],
    ['fd_tell', FILE, 392],
    ['fd_seek', FILE, -20n, 2, 400],
    ['fd_read', FILE, VECTORS, 2, 408],
    ['fd_pread', FILE, VECTORS + 8, 1, 1n, 412],
    ['fd_fdstat_get', FILE, 416],
    ['fd_filestat_get', 2, 448],
    ['path_readlink', CURRENT, ...A, 512, 20, 532],
    ['poll_oneoff', CLOCKS, 576, 2, 640],
    ['fd_close', FILE],
    ['path_rename', CURRENT, ...A, CURRENT, ...B],
    ['path_filestat_set_times', CURRENT, 1, ...B, 0n, 0n, 5],
    ['path_create_directory', CURRENT, ...A],
    ['path_remove_directory', CURRENT, ...A],
  ];
  // Each byte goes out as two letters, since output is text.
  const wasm = moduleOf(`
    (local $i i32)
    (memory.fill (i32.const 0) (i32.const 85) (i32.const 1024))
    (memory.copy (i32.const ${NAMES}) (i32.const 4096) (i32.const 8))
    ${[2, 50, 60, 40].map((word, i) => `(i32.store (i32.const ${VECTORS + 4 * i}) (i32.const ${word}))`).join(' ')}
    ${calls.map((call, i) => `(i32.store8 (i32.const ${900 + i}) ${callOf(call, `call${i}`)})`).join('\n')}
    (loop $bytes
      (i32.store16 offset=8192 (i32.shl (local.get $i) (i32.const 1)) (i32.add (i32.const 0x6161)
        (i32.and (i32.const 0x0f0f) (i32.or (i32.shl (i32.load8_u (local.get $i)) (i32.const 8))
          (i32.shr_u (i32.load8_u (local.get $i)) (i32.const 4))))))
      (br_if $bytes (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 1024))))
    (call $put (i32.const 1) (i32.const 8192) (i32.const 2048))`, {
    imports: calls.map((call, i) => importOf(call, `call${i}`)).join('\n'),
    functions: '(data (i32.const 4096) "d/keptab")',
  });
  const outcomeOn = async (engine: 'wasm' | 'wasmer') => {
    const { status, stdout, stderr } = await run({ wasm, folder }, { engine, files: ['.'] });
    return { status, stderr, memory: stdout.match(/.{32}/g), written: readFileSync(join(folder, 'b')) };
  };
  const direct = await outcomeOn('wasm');
  expect(direct).toMatchObject({ status: 0, stderr: '', memory: { length: 64 } });
  expect(await outcomeOn('wasmer')).toEqual(direct);
});

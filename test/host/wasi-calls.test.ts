/** The WASI calls that a C library makes and Theta's own programs do not. */
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { run } from '../../stage0/host/index.js';
import { GrantedDisk } from '../../stage0/host/sandbox/node/granted-disk.js';
import { Errno, FileType, GuestMemory, OpenFlag, Right, Whence } from '../../stage0/host/sandbox/wasi-abi.js';
import { clockCalls } from '../../stage0/host/sandbox/wasi-clocks.js';
import { fileCalls } from '../../stage0/host/sandbox/wasi-files.js';
import { project } from '../harness/cli.js';
import { moduleOf, OUT } from '../harness/modules.js';

const HERE = 4;
const [RESULT, VECTOR, DATA] = [0, 512, 1024];
const READ_WRITE = Right.read | Right.write;

/** Stands in for a module that is granted the folder `in`, and starts there. */
function guest(files: Record<string, string> = { 'in/a': 'abcdef' }) {
  const folder = join(project(files).folder, 'in');
  const wasmMemory = new WebAssembly.Memory({ initial: 1 });
  const memory = new GuestMemory(() => wasmMemory);
  const disk = new GrantedDisk({ folder, only: ['.'] });
  onTestFinished(() => disk.closeAll());
  const calls = { ...fileCalls(disk, memory), ...clockCalls(memory) };
  const put = (text: string) => [DATA, memory.fill(DATA, 1000, Buffer.from(text))];
  /** A string stands for its address and length. */
  const errno = (name: string, ...values: (number | string)[]) =>
    calls[name](...(values.flatMap((value) => (typeof value === 'string' ? put(value) : value)) as never[]));
  const call: typeof errno = (name, ...values) => {
    expect([name, errno(name, ...values, RESULT)]).toEqual([name, 0]);
    return memory.view(RESULT).getUint32(0, true);
  };
  const vector = ([address, length]: number[]) => {
    memory.store32(VECTOR, address);
    memory.store32(VECTOR + 4, length);
    return [VECTOR, 1];
  };
  return {
    folder, memory, errno, call,
    wide: (offset: number) => Number(memory.view(RESULT).getBigUint64(offset, true)),
    open: (path: string, { at = HERE, how = 0, rights = READ_WRITE, flags = 0 } = {}) =>
      call('path_open', at, 1, path, how, rights, 0, flags),
    read: (name: string, file: number, size: number, ...position: number[]) =>
      memory.text(DATA, call(name, file, ...vector([DATA, size]), ...position)),
    write: (name: string, file: number, text: string, ...position: number[]) =>
      call(name, file, ...vector(put(text)), ...position),
    textOf: (path: string) => fs.readFileSync(join(folder, path), 'utf8'),
  };
}

test('seeks, and reads and writes at a position', () => {
  const { open, call, errno, read, write, textOf } = guest();
  const file = open('a');
  expect([call('fd_seek', file, -2, Whence.end), read('fd_read', file, 9)]).toEqual([4, 'ef']);
  call('fd_seek', file, 1, Whence.start);
  write('fd_write', file, 'B');
  write('fd_pwrite', file, 'EFG', 4);
  expect([read('fd_pread', file, 2, 0), call('fd_tell', file), textOf('a')]).toEqual(['aB', 2, 'aBcdEFG']);
  expect(errno('fd_seek', file, -3, Whence.current, RESULT)).toBe(Errno.EINVAL);
  call('fd_filestat_set_size', file, 3);
  expect(textOf('a')).toBe('aBc');
  call('fd_allocate', file, 2, 3);
  expect(textOf('a')).toBe('aBc\0\0');
});

test('an append goes to the end, wherever the position is', () => {
  const { open, call, write, textOf, memory } = guest();
  const file = open('a', { flags: 1 });
  call('fd_seek', file, 0, Whence.start);
  write('fd_write', file, 'g');
  expect([call('fd_tell', file), textOf('a')]).toEqual([7, 'abcdefg']);
  call('fd_fdstat_get', file);
  expect([...memory.bytes(RESULT, 9)]).toEqual([FileType.file, 0, 1, 0, 0, 0, 0, 0, READ_WRITE]);
});

test('gives the size and the times of a file, and sets a time', () => {
  const { open, call, wide, folder } = guest();
  fs.utimesSync(join(folder, 'a'), 10, 20);
  const status = () => ({ inode: wide(8), type: wide(16), size: wide(32), times: [wide(40) / 1e9, wide(48) / 1e9] });
  const expected = { inode: fs.statSync(join(folder, 'a')).ino, type: FileType.file, size: 6 };
  call('path_filestat_get', HERE, 1, 'a');
  expect(status()).toEqual({ ...expected, times: [10, 20] });
  const file = open('a');
  call('fd_filestat_set_times', file, 30e9, 0, 0b0001);
  call('path_filestat_set_times', HERE, 1, 'a', 0, 40e9, 0b0100);
  call('fd_filestat_get', file);
  expect(status()).toEqual({ ...expected, times: [30, 40] });
});

test('a path may start at an open folder, within the grant', () => {
  const { open, call, errno, read, memory } = guest({ 'in/sub/b': 'b', other: '' });
  const sub = open('sub', { rights: Right.read });
  expect(read('fd_read', open('b', { at: sub }), 9)).toBe('b');
  expect([call('fd_readdir', sub, DATA, 100, 0), memory.bytes(DATA, 24)[20]]).toEqual([25, FileType.file]);
  expect(errno('path_unlink_file', sub, '../../other')).toBe(Errno.ENOTCAPABLE);
});

test('a link is not followed unless the module says so', () => {
  const { errno, folder } = guest({ 'in/sub/b': '', 'out/c': '' });
  fs.symlinkSync('sub', join(folder, 'link'));
  fs.symlinkSync('../out', join(folder, 'away'));
  expect(errno('path_open', HERE, 0, 'link', OpenFlag.folder, Right.read, 0, 0, RESULT)).toBe(Errno.ELOOP);
  expect(errno('path_open', HERE, 0, 'away/', OpenFlag.folder, Right.read, 0, 0, RESULT)).toBe(Errno.ENOTCAPABLE);
});

test('a file that is made exclusively has the usual mode', () => {
  const { open, folder } = guest();
  open('new', { how: OpenFlag.create | OpenFlag.exclusive });
  expect(fs.statSync(join(folder, 'new')).mode).toBe(fs.statSync(join(folder, 'a')).mode);
});

test('sleeps until the first of two timers', () => {
  const { call, wide, memory } = guest();
  const now = () => (call('clock_time_get', 1, 0), wide(0));
  [3600e9, 5e6].forEach((nanoseconds, i) => {
    memory.store64(DATA + 48 * i, 100 + i);
    memory.store64(DATA + 48 * i + 24, nanoseconds);
  });
  const before = now();
  expect([call('poll_oneoff', DATA, VECTOR, 2), memory.bytes(VECTOR, 1)[0]]).toEqual([1, 101]);
  expect(now() - before).toBeGreaterThanOrEqual(5e6);
});

const importing = (name: string) =>
  ({ imports: `(import "wasi_snapshot_preview1" "${name}" (func $call (param i32 i32) (result i32)))` });

test('fills a large buffer with random bytes', async () => {
  const wasm = moduleOf(`(drop (memory.grow (i32.const 1))) (drop (call $call (i32.const 0) (i32.const 100000)))
    (call $exit (i64.eqz (i64.load (i32.const 99992))))`, importing('random_get'));
  expect(await run({ wasm })).toMatchObject({ status: 0, stderr: '' });
});

test('a call that the host lacks ends the run with its name, but only when it is made', async () => {
  const wasm = moduleOf(`${OUT} (drop (call $call (i32.const 3) (i32.const 0)))`, importing('sock_shutdown'));
  const stderr = "error: this module called WASI's `sock_shutdown`, which Theta does not supply\n";
  expect(await run({ wasm })).toMatchObject({ status: 70, stdout: 'out\n', stderr });
});

/** Compiled programs on WASI hosts other than Theta's own. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { compile, ENGINES } from '../../stage0/host/index.js';
import { GrantedDisk } from '../../stage0/host/sandbox/node/granted-disk.js';
import { Errno } from '../../stage0/host/sandbox/wasi-abi.js';
import { Exit, wasiImports } from '../../stage0/host/sandbox/wasi.js';
import { mainOf, outcomeOf, project, THETA } from '../harness/cli.js';

async function built(text: string): Promise<Uint8Array> {
  const { wasm, diagnostics } = await compile({ file: 'Main.th', sources: { 'Main.th': text } });
  expect(diagnostics).toEqual([]);
  return wasm!;
}

test("the manual's script for node:wasi runs a program that prints while its memory grows", async () => {
  const [, script] = /```js\n([^]*?)```/.exec(fs.readFileSync(resolve('docs/wasi.md'), 'utf8'))!;
  const wasm = await built(`capsule Main {
    go<Number> = (n<Number>, kept<List<String>>) -> if (n == 0) List.length(kept) else {
      IO.print('.')
      go(n - 1, [...kept, String.repeat('x', 1000 + n % 2)])
    }
    main = () -> { IO.eprintln({ go(100000, []), System.args(), File.read('a.txt') }); System.exit(3) }
  }`);
  const { launch } = project({ 'run.mjs': script, 'program.wasm': wasm, 'a.txt': 'a' });
  const { status, stdout, stderr } = await outcomeOf(launch(process.execPath, ['--no-warnings', 'run.mjs', 'é']));
  expect([status, stdout.length, stderr]).toEqual([3, 100_000, "{ 100000, ['é'], @Ok { value: 'a' } }\n"]);
});

const PROGRAM = mainOf(`match System.args() {
    ['list'] -> IO.print(String.join(Result.unwrap(File.list('.')), ' '))
    ['write'] -> IO.print(File.write('a', 'new'))
    ['env'] -> IO.print(System.env('A'))
    _ -> IO.print(IO.readAll())
  }`);

let module: WebAssembly.Module;
beforeAll(async () => void (module = new WebAssembly.Module(await built(PROGRAM))));

type Calls = Record<string, (...values: number[]) => number>;

/** Runs the program on Theta's host, with some of its calls replaced. */
function runOn(quirks: (calls: Calls, view: () => DataView) => Calls, task: string, folder = '.') {
  const outcome = { status: 0, output: '' };
  const input = [Buffer.from('input')];
  const io = {
    write: (_: string, bytes: string | Uint8Array) => void (outcome.output += Buffer.from(bytes)),
    read: () => input.pop() ?? new Uint8Array(),
  };
  const world = { args: [task], env: { A: 'a' }, io, host: {}, files: new GrantedDisk({ folder }) };
  const memory = () => exports.memory as WebAssembly.Memory;
  const calls = wasiImports(module, world, memory) as Calls;
  const wasi = { ...calls, ...quirks(calls, () => new DataView(memory().buffer)) };
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi });
  try {
    (exports._start as () => void)();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    outcome.status = error.status;
  }
  return outcome;
}

test.each([29, 58, 70, 100])('a list is whole when the host fills only %i bytes of the buffer', (most) => {
  const names = Array.from({ length: 20 }, (_, i) => `${10000 + i}`);
  const { folder } = project(Object.fromEntries(names.map((name) => [name, ''])));
  const stingy = (calls: Calls): Calls => ({
    fd_readdir: (file, address, _room, cookie, result) => calls.fd_readdir(file, address, most, cookie, result),
  });
  expect(runOn(stingy, 'list', folder)).toEqual({ status: 0, output: names.join(' ') });
});

test.each([
  ['args_sizes_get', 'the arguments'],
  ['args_get', 'the arguments'],
  ['environ_sizes_get', 'the environment'],
  ['environ_get', 'the environment'],
])('an error from %s is a run-time error', (call, what) => {
  const output = expect.stringContaining(`error: cannot read ${what}`);
  expect(runOn(() => ({ [call]: () => Errno.EIO }), 'env')).toEqual({ status: 70, output });
});

test.each([
  [Errno.EISDIR, 70, /^error: cannot read standard input: it is a folder/],
  [Errno.EIO, 70, /^error: cannot read standard input: the host reported an error/],
  [Errno.EBADF, 0, /^$/],
])('the error %i on standard input gives the status %i', (errno, status, output) => {
  expect(runOn(() => ({ fd_read: () => errno }), 'copy')).toEqual({ status, output: expect.stringMatching(output) });
});

test.each([['fd_read', 0, 1], ['fd_write', 1, 2]])('after EAGAIN, %s waits for its stream', (call, stream, event) => {
  const waits: number[][] = [];
  const nonBlocking = (calls: Calls, view: () => DataView): Calls => {
    let refusals = 0;
    return {
      [call]: (...values) => (waits.length === 0 && ++refusals < 100 ? Errno.EAGAIN : calls[call](...values)),
      poll_oneoff(subscription) {
        waits.push([view().getUint32(subscription + 16, true), view().getUint8(subscription + 8)]);
        return 0;
      },
    };
  };
  expect([runOn(nonBlocking, 'copy'), waits]).toEqual([{ status: 0, output: 'input' }, [[stream, event]]]);
});

test.each([
  [Errno.SUCCESS, 'new', '@Ok'],
  [Errno.ENOSYS, 'new', '@Ok'],
  [Errno.ENOSPC, 'old', 'the disk is full'],
])('a write syncs before it renames, and after the error %i leaves the %s text', (errno, text, answer) => {
  const { folder } = project({ a: 'old' });
  const texts = () => fs.readdirSync(folder).sort().map((name) => fs.readFileSync(join(folder, name), 'utf8'));
  let whenSynced: string[] = [];
  const { output } = runOn(() => ({ fd_sync: () => ((whenSynced = texts()), errno) }), 'write', folder);
  expect([whenSynced, texts(), output]).toEqual([['new', 'old'], [text], expect.stringContaining(answer)]);
});

test.each(ENGINES)('a folder as standard input is an error on %s', (engine) => {
  const { folder } = project({ 'Main.th': mainOf('IO.readAll()') });
  const input = fs.openSync(folder, 'r');
  const command = [THETA, 'run', '--engine', engine, 'Main.th'];
  const outcome = spawnSync(process.execPath, command, { cwd: folder, stdio: [input], encoding: 'utf8' });
  fs.closeSync(input);
  expect(outcome).toMatchObject({ status: 70, stderr: 'error: cannot read standard input: it is a folder\n' });
});

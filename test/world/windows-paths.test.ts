/** Which paths `File` asks Windows for. The disk is a stand-in, but all that works on paths is the product's. */
import { posix, type PlatformPath, win32 } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Disk, DiskError } from '../../stage0/interpreter/index.js';
import { loadIntoInterpreter } from '../../stage0/host/core.js';
import { compile, instantiate } from '../../stage0/host/index.js';
import { pathBelow, preopensOf } from '../../stage0/host/sandbox/node/preopens.js';
import { Errno, FileType, FIRST_PREOPEN } from '../../stage0/host/sandbox/wasi-abi.js';
import { workspaceOf } from '../../stage0/host/sources/node/open-workspace.js';
import { mainOf } from '../harness/cli.js';

const text = mainOf(`match System.args() {
    ['make', path] -> File.makeFolder(path)
    ['write', path] -> File.write(path, '')
    [_, path, ..._] -> File.remove(path)
    _ -> @Ok(void)
  }`);
const PROGRAM = { file: 'Main.th', sources: { 'Main.th': text }, entry: 'main' };

let wasm: Uint8Array;
beforeAll(async () => void (wasm = (await compile(PROGRAM)).wasm!));

/** `typeAt` gives a file type, or for a link its target. Each change is noted in `changes`. */
function diskOf(paths: PlatformPath, current: string, typeAt: (path: string) => number | string | undefined) {
  const preopens = preopensOf(current, paths);
  const changes: string[] = [];
  const fail = (errno: number): never => {
    throw new DiskError(errno);
  };
  const preopen = (folder: number) => preopens[folder - FIRST_PREOPEN] ?? fail(Errno.EBADF);
  const full = (folder: number, path: string) => paths.normalize(pathBelow(preopen(folder), path, paths));
  const note = (folder: number, path: string) => void changes.push(full(folder, path));
  const disk: Partial<Disk> = {
    folderName: (folder) => preopen(folder).name,
    kind(folder, path, follows) {
      const type = changes.includes(full(folder, path)) ? FileType.folder : typeAt(full(folder, path));
      return typeof type !== 'string' ? (type ?? fail(Errno.ENOENT)) : follows ? FileType.file : FileType.link;
    },
    linkTarget: (folder, path) => typeAt(full(folder, path)) as string,
    open: () => 9,
    write() {},
    close() {},
    rename: (folder, path, toFolder, toPath) => (note(folder, path), note(toFolder, toPath)),
    remove: note,
    makeFolder: note,
  };
  return { files: disk as Disk, changes };
}

describe.each(['interp', 'wasm'])('%s', (engine) => {
  let interpret: ReturnType<typeof loadIntoInterpreter>;
  beforeAll(() => void (interpret = loadIntoInterpreter(workspaceOf(PROGRAM))));

  function perform(args: string[], { files, changes }: ReturnType<typeof diskOf>) {
    let output = '';
    const io = { write: (_: string, data: string | Uint8Array) => void (output += Buffer.from(data)), read: null! };
    const world = { args, env: {}, io, host: {}, files };
    expect(engine === 'interp' ? interpret(world) : instantiate(wasm, world).start()).toEqual({ status: 0 });
    return output.startsWith('@Ok') ? changes : output;
  }

  const PATHS = [
    'a', 'sub\\a', 'sub/a', '.\\a', '..\\a', '\\a', '/a', 'C:\\a', 'C:/a', 'C:\\sub/é b', 'D:\\a', 'D:/sub//a',
    '\\\\server\\share\\a', '//server/share/sub/a', '\\\\nas\\home\\a',
  ];

  test.each(['C:\\work\\here', '\\\\nas\\home\\here'])('from %s, a path means what Windows takes it for', (current) => {
    for (const path of PATHS) {
      const disk = diskOf(win32, current, () => FileType.file);
      expect([path, perform(['remove', path], disk)]).toEqual([path, [win32.resolve(current, path)]]);
    }
  });

  test.each([
    ['d:\\a', ['D:\\a']],
    ['\\\\?\\D:\\a', ['D:\\a']],
    ['\\\\?\\UNC\\server\\share\\a', ['\\\\server\\share\\a']],
    ['C:a', expect.stringContaining('the path is not valid')],
    ['\\\\.\\pipe\\a', expect.stringContaining('the path is not valid')],
    ['a\\.', expect.stringContaining('a file stands where a folder is needed')],
  ])('removing %s', (path, expected) => {
    expect(perform(['remove', path], diskOf(win32, 'C:\\work', () => FileType.file))).toEqual(expected);
  });

  test('makes each missing folder, down from the drive', () => {
    const disk = diskOf(win32, 'C:\\work', (path) => (path === 'D:\\' ? FileType.folder : undefined));
    expect(perform(['make', 'D:\\a\\b\\'], disk)).toEqual(['D:\\a', 'D:\\a\\b']);
  });

  test('writes beside the target of a link', () => {
    const links: Record<string, string> = { 'C:\\work\\a': '..\\b', 'C:\\b': '\\\\?\\D:\\sub\\c' };
    const disk = diskOf(win32, 'C:\\work', (path) => links[win32.normalize(path)] ?? FileType.file);
    expect(perform(['write', 'a'], disk)).toEqual(['D:\\sub\\.theta-0.tmp', 'D:\\sub\\c']);
  });

  test.each(['C:\\a', 'C:/a', 'C:a', '\\\\a\\b', '/C:/a'])('elsewhere, %s is a name like any other', (path) => {
    const disk = diskOf(posix, '/work', () => FileType.file);
    expect(perform(['remove', path], disk)).toEqual([posix.resolve('/work', path)]);
  });
});

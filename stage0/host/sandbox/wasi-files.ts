/** WASI's calls on files and folders, over a `Disk`. */
import { type Disk, errnoOf } from '../../interpreter/disk.js';

export type Call = (...values: never[]) => number;

export interface MemoryAccess {
  bytesAt(address: number, length: number): Uint8Array;
  store(address: number, value: number): number;
}

const FOLLOW_LINKS = 1;
const STATUS_SIZE = 64;
const ENTRY_HEADER_SIZE = 24;

function entryBytes(name: string, next: number): Uint8Array {
  const encoded = new TextEncoder().encode(name);
  const entry = new Uint8Array(ENTRY_HEADER_SIZE + encoded.length);
  new DataView(entry.buffer).setUint32(0, next, true);
  new DataView(entry.buffer).setUint32(16, encoded.length, true);
  entry.set(encoded, ENTRY_HEADER_SIZE);
  return entry;
}

export function fileCalls(files: Disk | undefined, { bytesAt, store }: MemoryAccess): Record<string, Call> {
  const textAt = (address: number, length: number): string =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytesAt(address, length));
  const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
  /** Gives how many of the bytes fitted. */
  const fill = (address: number, room: number, bytes: Uint8Array): number => {
    bytesAt(address, room).set(bytes.subarray(0, room));
    return Math.min(room, bytes.length);
  };
  const call = (action: (disk: Disk, ...values: number[]) => void): Call => (...values) =>
    errnoOf(files, (disk) => action(disk, ...values.map(Number)));

  return {
    fd_prestat_get: call((disk, folder, result) => {
      store(result + 4, encoded(disk.folderName(folder)).length);
      store(result, 0);
    }),
    fd_prestat_dir_name: call((disk, folder, address, room) => fill(address, room, encoded(disk.folderName(folder)))),
    fd_close: call((disk, file) => disk.close(file)),
    fd_readdir: call((disk, folder, address, room, cookie, result) => {
      const names = disk.entries(folder);
      let used = 0;
      for (let i = cookie; i < names.length && used < room; i++) {
        used += fill(address + used, room - used, entryBytes(names[i], i + 1));
      }
      store(result, used);
    }),
    path_open: call((disk, folder, _lookup, path, length, how, rights, _inherited, flags, result) =>
      store(result, disk.open(folder, textAt(path, length), how, rights, flags))),
    path_filestat_get: call((disk, folder, lookup, path, length, result) => {
      bytesAt(result, STATUS_SIZE).fill(0)[16] = disk.kind(folder, textAt(path, length), (lookup & FOLLOW_LINKS) !== 0);
    }),
    path_readlink: call((disk, folder, path, length, address, room, result) =>
      store(result, fill(address, room, encoded(disk.linkTarget(folder, textAt(path, length)))))),
    path_rename: call((disk, folder, path, length, toFolder, toPath, toLength) =>
      disk.rename(folder, textAt(path, length), toFolder, textAt(toPath, toLength))),
    path_unlink_file: call((disk, folder, path, length) => disk.remove(folder, textAt(path, length))),
    path_remove_directory: call((disk, folder, path, length) => disk.removeFolder(folder, textAt(path, length))),
    path_create_directory: call((disk, folder, path, length) => disk.makeFolder(folder, textAt(path, length))),
  };
}

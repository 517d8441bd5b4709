/** WASI's calls on files and folders, over a `Disk`. */
import { type Disk, DiskError, errnoOf } from '../../interpreter/disk.js';
import { type FileStatus, type FileTimes, isPosix, type PosixDisk } from './posix-disk.js';
import { type Call, Errno, FileType, type GuestMemory, Right, unsupported, Whence } from './wasi-abi.js';

export const FILE_STATUS_SIZE = 64;
export const DESCRIPTOR_STATUS_SIZE = 24;
const ENTRY_HEADER_SIZE = 24;
const TimeFlag = { given: 1, now: 2 } as const;

type Actions<D> = Record<string, (disk: D, ...values: number[]) => void>;

const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
const followsLinks = (lookupFlags: number): boolean => (lookupFlags & 1) !== 0;

function entryBytes(name: string, type: number, nextCookie: number): Uint8Array {
  const nameBytes = encoded(name);
  const entry = new Uint8Array(ENTRY_HEADER_SIZE + nameBytes.length);
  const view = new DataView(entry.buffer);
  view.setUint32(0, nextCookie, true);
  view.setUint32(16, nameBytes.length, true);
  view.setUint8(20, type);
  entry.set(nameBytes, ENTRY_HEADER_SIZE);
  return entry;
}

function storeStatus(memory: GuestMemory, address: number, status: FileStatus): void {
  const { device, inode, type, links, size, accessed, modified, changed } = status;
  [device, inode, type, links, size, accessed, modified, changed].forEach((field, i) =>
    memory.store64(address + 8 * i, field));
}

/** The flags have two bits for each time. */
function timesOf(accessed: number, modified: number, flags: number): FileTimes {
  const seconds = (nanoseconds: number, bits: number): number | undefined =>
    bits & TimeFlag.now ? Date.now() / 1e3 : bits & TimeFlag.given ? nanoseconds / 1e9 : undefined;
  return { accessed: seconds(accessed, flags), modified: seconds(modified, flags >> 2) };
}

/** WASI lets a read give less than there is room for, so one buffer is enough. */
function firstBuffer(memory: GuestMemory, vectors: number, count: number): Uint8Array {
  return memory.buffers(vectors, count).find((buffer) => buffer.length > 0) ?? new Uint8Array();
}

/** The calls that Theta's programs make. */
function basicActions(memory: GuestMemory): Actions<Disk> {
  return {
    fd_prestat_get(disk, folder, result) {
      memory.store32(result + 4, encoded(disk.folderName(folder)).length);
      memory.store32(result, 0);
    },
    fd_prestat_dir_name: (disk, folder, address, room) => memory.fill(address, room, encoded(disk.folderName(folder))),
    fd_read: (disk, file, vectors, count, result) =>
      memory.store32(result, disk.read(file, firstBuffer(memory, vectors, count))),
    fd_write(disk, file, vectors, count, result) {
      const buffers = memory.buffers(vectors, count);
      for (const buffer of buffers) disk.write(file, buffer);
      memory.store32(result, buffers.reduce((size, buffer) => size + buffer.length, 0));
    },
    fd_sync: (disk, file) => disk.sync?.(file),
    fd_datasync: (disk, file) => disk.sync?.(file),
    fd_close: (disk, file) => disk.close(file),
    fd_readdir(disk, folder, address, room, cookie, result) {
      const names = disk.entries(folder);
      let used = 0;
      for (let i = cookie; i < names.length && used < room; i++) {
        const type = isPosix(disk) ? disk.entryType(folder, i) : FileType.unknown;
        used += memory.fill(address + used, room - used, entryBytes(names[i], type, i + 1));
      }
      memory.store32(result, used);
    },
    path_open(disk, folder, lookup, path, length, how, rights, _inherited, flags, result) {
      const wanted = [folder, memory.text(path, length), how, rights, flags] as const;
      memory.store32(result, isPosix(disk) ? disk.open(...wanted, followsLinks(lookup)) : disk.open(...wanted));
    },
    path_filestat_get(disk, folder, lookup, path, length, result) {
      const wanted = [folder, memory.text(path, length), followsLinks(lookup)] as const;
      if (isPosix(disk)) storeStatus(memory, result, disk.statusAt(...wanted));
      else memory.bytes(result, FILE_STATUS_SIZE).fill(0)[16] = disk.kind(...wanted);
    },
    path_readlink: (disk, folder, path, length, address, room, result) =>
      memory.store32(result, memory.fill(address, room, encoded(disk.linkTarget(folder, memory.text(path, length))))),
    path_rename: (disk, folder, path, length, toFolder, toPath, toLength) =>
      disk.rename(folder, memory.text(path, length), toFolder, memory.text(toPath, toLength)),
    path_unlink_file: (disk, folder, path, length) => disk.remove(folder, memory.text(path, length)),
    path_remove_directory: (disk, folder, path, length) => disk.removeFolder(folder, memory.text(path, length)),
    path_create_directory: (disk, folder, path, length) => disk.makeFolder(folder, memory.text(path, length)),
  };
}

/** The calls that a C library adds. */
function posixActions(memory: GuestMemory): Actions<PosixDisk> {
  return {
    fd_pread: (disk, file, vectors, count, position, result) =>
      memory.store32(result, disk.read(file, firstBuffer(memory, vectors, count), position)),
    fd_pwrite(disk, file, vectors, count, position, result) {
      let written = 0;
      for (const buffer of memory.buffers(vectors, count)) {
        disk.write(file, buffer, position + written);
        written += buffer.length;
      }
      memory.store32(result, written);
    },
    fd_seek: (disk, file, offset, whence, result) => memory.store64(result, disk.seek(file, offset, whence)),
    fd_tell: (disk, file, result) => memory.store64(result, disk.seek(file, 0, Whence.current)),
    fd_fdstat_get(disk, descriptor, result) {
      const { rights, flags } = disk.mode(descriptor);
      memory.bytes(result, DESCRIPTOR_STATUS_SIZE).fill(0).set([disk.status(descriptor).type, 0, flags]);
      memory.store64(result + 8, rights);
      memory.store64(result + 16, Right.all);
    },
    fd_fdstat_set_flags(disk, descriptor, flags) {
      if (flags !== disk.mode(descriptor).flags) throw new DiskError(Errno.ENOTSUP);
    },
    fd_filestat_get: (disk, descriptor, result) => storeStatus(memory, result, disk.status(descriptor)),
    fd_filestat_set_size: (disk, file, size) => disk.resize(file, size),
    fd_allocate(disk, file, position, length) {
      if (position + length > disk.status(file).size) disk.resize(file, position + length);
    },
    // Advice may be ignored, but the descriptor must be open.
    fd_advise: (disk, file) => disk.mode(file),
    fd_filestat_set_times: (disk, descriptor, accessed, modified, flags) =>
      disk.setTimes(descriptor, timesOf(accessed, modified, flags)),
    path_filestat_set_times: (disk, folder, lookup, path, length, accessed, modified, flags) =>
      disk.setTimesAt(folder, memory.text(path, length), followsLinks(lookup), timesOf(accessed, modified, flags)),
  };
}

export function fileCalls(files: Disk | undefined, memory: GuestMemory): Record<string, Call> {
  const actions = basicActions(memory);
  for (const [name, action] of Object.entries(posixActions(memory))) {
    actions[name] = (disk, ...values) => (isPosix(disk) ? action(disk, ...values) : unsupported(name));
  }
  const callOf = (action: Actions<Disk>[string]): Call => (...values) =>
    errnoOf(files, (disk) => action(disk, ...values.map(Number)));
  return Object.fromEntries(Object.entries(actions).map(([name, action]) => [name, callOf(action)]));
}

/** WASI's calls on standard input, output and error. To the module each is a pipe: no terminal, and no file. */
import type { Io } from '../types.js';
import { type Call, Errno, type GuestMemory, Right } from './wasi-abi.js';
import { DESCRIPTOR_STATUS_SIZE, FILE_STATUS_SIZE } from './wasi-files.js';

const STDIN = 0;
const STDOUT = 1;

/** Each call's first argument is the descriptor 0, 1 or 2. */
export function streamCalls(io: Io, memory: GuestMemory): Record<string, Call> {
  let unread: Uint8Array = new Uint8Array();
  const cannotSeek = (): number => Errno.ESPIPE;
  const nothingToDo = (): number => Errno.SUCCESS;
  return {
    fd_write(stream: number, vectors: number, count: number, result: number) {
      if (stream === STDIN) return Errno.EBADF;
      let written = 0;
      for (const buffer of memory.buffers(vectors, count)) {
        io.write(stream === STDOUT ? 'stdout' : 'stderr', buffer);
        written += buffer.length;
      }
      memory.store32(result, written);
      return Errno.SUCCESS;
    },
    fd_read(stream: number, vectors: number, count: number, result: number) {
      if (stream !== STDIN) return Errno.EBADF;
      if (unread.length === 0) unread = io.read();
      const available = unread.length;
      for (const buffer of memory.buffers(vectors, count)) {
        buffer.set(unread.subarray(0, buffer.length));
        unread = unread.subarray(buffer.length);
      }
      memory.store32(result, available - unread.length);
      return Errno.SUCCESS;
    },
    fd_fdstat_get(stream: number, result: number) {
      memory.bytes(result, DESCRIPTOR_STATUS_SIZE).fill(0);
      memory.store64(result + 8, stream === STDIN ? Right.read : Right.write);
      return Errno.SUCCESS;
    },
    fd_filestat_get(_stream: number, result: number) {
      memory.bytes(result, FILE_STATUS_SIZE).fill(0);
      return Errno.SUCCESS;
    },
    fd_fdstat_set_flags: () => Errno.ENOTSUP,
    fd_seek: cannotSeek,
    fd_tell: cannotSeek,
    fd_pread: cannotSeek,
    fd_pwrite: cannotSeek,
    fd_sync: nothingToDo,
    fd_datasync: nothingToDo,
    fd_close: nothingToDo,
  };
}

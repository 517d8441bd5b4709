/** Which parts of a module's memory each WASI call reads and writes, so that only those cross the pipes. */

export type Range = readonly [address: number, length: number];

export interface Footprint {
  readonly reads?: readonly Range[];
  /** Written when the call succeeds. */
  readonly writes?: readonly Range[];
  /** An array of `iovec`s, each the address and length of a buffer that the call reads. */
  readonly gathers?: Range;
  /** An array of `iovec`s whose buffers the call fills in turn. */
  readonly scatters?: Range;
  /** One buffer that the call fills. */
  readonly fills?: Range;
  /** Where the call stores how many bytes it moved. */
  readonly count?: number;
}

export const IOVEC_SIZE = 8;
const Size = { descriptor: 4, offset: 8, prestat: 8, fdstat: 24, filestat: 64, subscription: 48, event: 32 } as const;

const iovecs = (address: number, count: number): Range => [address, count * IOVEC_SIZE];
const onPath = (_folder: number, path: number, length: number): Footprint => ({ reads: [[path, length]] });

/** Each takes the call's arguments. A call that is missing here touches no memory, or is one that the host refuses. */
export const FOOTPRINTS: Readonly<Record<string, ((...values: number[]) => Footprint) | undefined>> = {
  fd_read: (_file, vectors, length, count) => ({ scatters: iovecs(vectors, length), count }),
  fd_pread: (_file, vectors, length, _offset, count) => ({ scatters: iovecs(vectors, length), count }),
  fd_write: (_file, vectors, length, count) => ({ gathers: iovecs(vectors, length), count }),
  fd_pwrite: (_file, vectors, length, _offset, count) => ({ gathers: iovecs(vectors, length), count }),
  fd_readdir: (_folder, buffer, room, _cookie, count) => ({ fills: [buffer, room], count }),
  fd_seek: (_file, _offset, _whence, result) => ({ writes: [[result, Size.offset]] }),
  fd_tell: (_file, result) => ({ writes: [[result, Size.offset]] }),
  fd_fdstat_get: (_file, result) => ({ writes: [[result, Size.fdstat]] }),
  fd_filestat_get: (_file, result) => ({ writes: [[result, Size.filestat]] }),
  fd_prestat_get: (_folder, result) => ({ writes: [[result, Size.prestat]] }),
  // The name may be shorter than its buffer, whose other bytes must stay as they are.
  fd_prestat_dir_name: (_folder, buffer, room) => ({ reads: [[buffer, room]], writes: [[buffer, room]] }),
  path_open: (_folder, _lookup, path, length, _how, _rights, _inherited, _flags, result) =>
    ({ reads: [[path, length]], writes: [[result, Size.descriptor]] }),
  path_filestat_get: (_folder, _lookup, path, length, result) =>
    ({ reads: [[path, length]], writes: [[result, Size.filestat]] }),
  path_filestat_set_times: (_folder, _lookup, path, length) => ({ reads: [[path, length]] }),
  path_readlink: (_folder, path, length, buffer, room, count) =>
    ({ reads: [[path, length]], fills: [buffer, room], count }),
  path_rename: (_folder, path, length, _toFolder, toPath, toLength) =>
    ({ reads: [[path, length], [toPath, toLength]] }),
  path_create_directory: onPath,
  path_remove_directory: onPath,
  path_unlink_file: onPath,
  poll_oneoff(subscriptions, events, length, count) {
    const room: Range = [events, length * Size.event];
    return { reads: [[subscriptions, length * Size.subscription], room], writes: [room], count };
  },
};

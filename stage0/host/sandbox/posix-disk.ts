/** The file calls that modules from other languages make, beyond those of Theta's own `File`. */
import type { Disk } from '../../interpreter/disk.js';

/** As WASI's `filestat`. Times are nanoseconds since 1970. */
export interface FileStatus {
  readonly device: bigint;
  readonly inode: bigint;
  readonly type: number;
  readonly links: bigint;
  readonly size: bigint;
  readonly accessed: bigint;
  readonly modified: bigint;
  readonly changed: bigint;
}

/** Seconds since 1970. A time that is left out stays as it is. */
export interface FileTimes {
  readonly accessed?: number;
  readonly modified?: number;
}

export interface PosixDisk extends Disk {
  /** Unless it `follows`, a symbolic link at the path's end is an error. */
  open(folder: number, path: string, how: number, rights: number, flags: number, follows?: boolean): number;
  /** With a `position`, these two leave the descriptor's own where it is. */
  read(file: number, into: Uint8Array, position?: number): number;
  write(file: number, bytes: Uint8Array, position?: number): void;
  /** Gives the new position. */
  seek(file: number, offset: number, whence: number): number;
  resize(file: number, size: number): void;
  status(descriptor: number): FileStatus;
  statusAt(folder: number, path: string, follows: boolean): FileStatus;
  setTimes(descriptor: number, times: FileTimes): void;
  setTimesAt(folder: number, path: string, follows: boolean, times: FileTimes): void;
  /** The rights and descriptor flags that it was opened with. */
  mode(descriptor: number): { rights: number; flags: number };
  /** The file type of an open folder's entry. */
  entryType(folder: number, index: number): number;
}

/** An embedder's `Disk` need have only what Theta's programs use. */
export function isPosix(disk: Disk): disk is PosixDisk {
  return 'statusAt' in disk;
}

/** What a host supplies so that programs can use files. */

const BAD_DESCRIPTOR = 8;

/** WASI's number for what went wrong. */
export class DiskError {
  constructor(readonly errno: number) {}
}

/**
 * The file calls of WASI preview 1, with its numbers for descriptors, flags, rights and file types. The open folders
 * count from descriptor 3. A call that fails throws a `DiskError`.
 */
export interface Disk {
  folderName(folder: number): string;
  kind(folder: number, path: string, follows: boolean): number;
  linkTarget(folder: number, path: string): string;
  open(folder: number, path: string, how: number, rights: number, flags: number): number;
  /** Gives how many bytes there were; 0 at the end. */
  read(file: number, into: Uint8Array): number;
  write(file: number, bytes: Uint8Array): void;
  /** Waits until what was written is on the disk. */
  sync?(file: number): void;
  entries(folder: number): readonly string[];
  close(file: number): void;
  rename(folder: number, path: string, toFolder: number, toPath: string): void;
  remove(folder: number, path: string): void;
  removeFolder(folder: number, path: string): void;
  makeFolder(folder: number, path: string): void;
}

/** Runs calls on the disk, and gives WASI's number for their error, or 0. With no disk, no descriptor is open. */
export function errnoOf(disk: Disk | undefined, action: (disk: Disk) => void): number {
  if (!disk) return BAD_DESCRIPTOR;
  try {
    action(disk);
    return 0;
  } catch (error) {
    if (error instanceof DiskError) return error.errno;
    throw error;
  }
}

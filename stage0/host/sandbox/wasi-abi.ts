/** WASI preview 1's numbers, and the module's memory, through which its calls take and give their data. */

export const WASI_MODULE = 'wasi_snapshot_preview1';

/** Unwinds the program when it calls `proc_exit`. */
export class Exit {
  constructor(readonly status: number) {}
}

/** Takes the call's arguments, of which the 64-bit ones are bigints, and gives an `Errno`. */
export type Call = (...values: never[]) => number;

/** By the names that Node gives the same errors. */
export const Errno = {
  SUCCESS: 0, EACCES: 2, EAGAIN: 6, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29,
  EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54, ENOTEMPTY: 55,
  ENOTSUP: 58, EPERM: 63, EPIPE: 64, EROFS: 69, ESPIPE: 70, EXDEV: 75, ENOTCAPABLE: 76,
} as const;

export const FileType = { unknown: 0, folder: 3, file: 4, link: 7 } as const;
export const OpenFlag = { create: 1, folder: 2, exclusive: 4, truncate: 8 } as const;
export const DescriptorFlag = { append: 1 } as const;
export const Right = { read: 0x2, write: 0x40, all: 0x1fffffff } as const;
export const Whence = { start: 0, current: 1, end: 2 } as const;

/** Standard input, output and error come before it. */
export const FIRST_PREOPEN = 3;

/** Ends a run that needs a call which this host lacks. An error number would pass for a fault of the file. */
export function unsupported(name: string): never {
  throw new Error(`this module called WASI's \`${name}\`, which Theta does not supply`);
}

/** Addresses above 2 GiB arrive as negative numbers, hence each `>>> 0`. */
export class GuestMemory {
  constructor(private readonly memory: () => { readonly buffer: ArrayBuffer }) {}

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory().buffer, address >>> 0, length >>> 0);
  }

  view(address: number): DataView {
    return new DataView(this.memory().buffer, address >>> 0);
  }

  text(address: number, length: number): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.bytes(address, length));
  }

  /** The buffers of an array of `iovec`s, each an address and a length. */
  buffers(address: number, count: number): Uint8Array[] {
    const view = this.view(address);
    const word = (index: number): number => view.getUint32(4 * index, true);
    return Array.from({ length: count }, (_, i) => this.bytes(word(2 * i), word(2 * i + 1)));
  }

  store32(address: number, value: number): void {
    this.view(address).setUint32(0, value, true);
  }

  store64(address: number, value: number | bigint): void {
    this.view(address).setBigUint64(0, BigInt(value), true);
  }

  /** Gives how many of the bytes fitted. */
  fill(address: number, room: number, bytes: Uint8Array): number {
    this.bytes(address, room).set(bytes.subarray(0, room));
    return Math.min(room, bytes.length);
  }
}

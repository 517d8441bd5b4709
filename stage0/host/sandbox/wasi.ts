/** The part of WASI preview 1 that Theta programs use, over a `World`. It grants no sockets. */
import { errnoOf } from '../../interpreter/disk.js';
import type { World } from '../types.js';
import { type Call, fileCalls } from './wasi-files.js';

export const WASI_MODULE = 'wasi_snapshot_preview1';

const Errno = { success: 0, notCapable: 76 } as const;
const PROGRAM_NAME = 'main';

/** Unwinds the program when it calls `proc_exit`. */
export class Exit {
  constructor(readonly status: number) {}
}

export function wasiImports(
  module: WebAssembly.Module,
  { args, env, io, files }: World,
  getMemory: () => WebAssembly.Memory,
): WebAssembly.ModuleImports {
  // Addresses above 2 GiB arrive as negative numbers, hence each `>>> 0`.
  const bytesAt = (address: number, length: number): Uint8Array =>
    new Uint8Array(getMemory().buffer, address >>> 0, length >>> 0);
  const viewAt = (address: number): DataView => new DataView(getMemory().buffer, address >>> 0);
  const store = (address: number, value: number): number => {
    viewAt(address).setUint32(0, value, true);
    return Errno.success;
  };
  const buffersAt = (address: number, count: number): Uint8Array[] => {
    const view = viewAt(address);
    const word = (index: number): number => view.getUint32(4 * index, true);
    return Array.from({ length: count }, (_, i) => bytesAt(word(2 * i), word(2 * i + 1)));
  };

  const stringTable = (name: string, strings: () => string[]): Record<string, Call> => {
    const encoded = (): Uint8Array[] => strings().map((text) => new TextEncoder().encode(`${text}\0`));
    return {
      [`${name}_sizes_get`](countAddress: number, sizeAddress: number) {
        const items = encoded();
        store(countAddress, items.length);
        return store(sizeAddress, items.reduce((size, item) => size + item.length, 0));
      },
      [`${name}_get`](pointers: number, address: number) {
        encoded().forEach((item, i) => {
          store(pointers + 4 * i, address);
          bytesAt(address, item.length).set(item);
          address += item.length;
        });
        return Errno.success;
      },
    };
  };

  let unread: Uint8Array = new Uint8Array();
  const calls: Record<string, Call> = {
    ...stringTable('args', () => [PROGRAM_NAME, ...args]),
    ...stringTable('environ', () => Object.entries(env).map(([name, value]) => `${name}=${value}`)),
    ...fileCalls(files, { bytesAt, store }),
    fd_write(descriptor: number, vectors: number, count: number, resultAddress: number) {
      let written = 0;
      for (const buffer of buffersAt(vectors, count)) {
        if (descriptor === 1 || descriptor === 2) {
          io.write(descriptor === 1 ? 'stdout' : 'stderr', buffer);
        } else {
          const error = errnoOf(files, (disk) => disk.write(descriptor, buffer));
          if (error) return error;
        }
        written += buffer.length;
      }
      return store(resultAddress, written);
    },
    fd_read(descriptor: number, vectors: number, count: number, resultAddress: number) {
      if (descriptor !== 0) {
        const first = buffersAt(vectors, count).find((buffer) => buffer.length > 0) ?? new Uint8Array();
        return errnoOf(files, (disk) => store(resultAddress, disk.read(descriptor, first)));
      }
      if (unread.length === 0) unread = io.read();
      const available = unread.length;
      for (const buffer of buffersAt(vectors, count)) {
        buffer.set(unread.subarray(0, buffer.length));
        unread = unread.subarray(buffer.length);
      }
      return store(resultAddress, available - unread.length);
    },
    clock_time_get(_clock: number, _precision: bigint, resultAddress: number) {
      viewAt(resultAddress).setBigUint64(0, BigInt(Date.now()) * 1_000_000n, true);
      return Errno.success;
    },
    proc_exit(status: number) {
      throw new Exit(status & 0xff);
    },
  };

  const wanted = WebAssembly.Module.imports(module).filter((entry) => entry.module === WASI_MODULE);
  return Object.fromEntries(wanted.map(({ name }) => [name, calls[name] ?? (() => Errno.notCapable)]));
}

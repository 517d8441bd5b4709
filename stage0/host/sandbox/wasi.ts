/** WASI preview 1 over a `World`: all but sockets, signals and the making of links. */
import type { World } from '../types.js';
import { type Call, Errno, FIRST_PREOPEN, GuestMemory, unsupported } from './wasi-abi.js';
import { clockCalls } from './wasi-clocks.js';
import { fileCalls } from './wasi-files.js';
import { streamCalls } from './wasi-streams.js';

export const WASI_MODULE = 'wasi_snapshot_preview1';

const PROGRAM_NAME = 'main';
/** The most that `getRandomValues` fills at once. */
const RANDOM_CHUNK_SIZE = 65536;

/** Unwinds the program when it calls `proc_exit`. */
export class Exit {
  constructor(readonly status: number) {}
}

/** The pair of calls by which a module gets its arguments, or its environment. */
function stringListCalls(name: string, strings: () => string[], memory: GuestMemory): Record<string, Call> {
  const encoded = (): Uint8Array[] => strings().map((text) => new TextEncoder().encode(`${text}\0`));
  return {
    [`${name}_sizes_get`](countAddress: number, sizeAddress: number) {
      const items = encoded();
      memory.store32(countAddress, items.length);
      memory.store32(sizeAddress, items.reduce((size, item) => size + item.length, 0));
      return Errno.SUCCESS;
    },
    [`${name}_get`](pointers: number, address: number) {
      encoded().forEach((item, i) => {
        memory.store32(pointers + 4 * i, address);
        address += memory.fill(address, item.length, item);
      });
      return Errno.SUCCESS;
    },
  };
}

export function wasiImports(
  module: WebAssembly.Module,
  { args, env, io, files }: World,
  getMemory: () => WebAssembly.Memory,
): WebAssembly.ModuleImports {
  const memory = new GuestMemory(getMemory);
  const calls: Record<string, Call> = {
    ...stringListCalls('args', () => [PROGRAM_NAME, ...args], memory),
    ...stringListCalls('environ', () => Object.entries(env).map(([name, value]) => `${name}=${value}`), memory),
    ...clockCalls(memory),
    ...fileCalls(files, memory),
    random_get(address: number, length: number) {
      const bytes = memory.bytes(address, length);
      for (let i = 0; i < bytes.length; i += RANDOM_CHUNK_SIZE) {
        crypto.getRandomValues(bytes.subarray(i, i + RANDOM_CHUNK_SIZE));
      }
      return Errno.SUCCESS;
    },
    proc_exit(status: number) {
      throw new Exit(status & 0xff);
    },
  };
  for (const [name, onStream] of Object.entries(streamCalls(io, memory))) {
    const onFile = calls[name];
    calls[name] = (...values) => (values[0] >>> 0 < FIRST_PREOPEN ? onStream : onFile)(...values);
  }

  // A C library imports calls that the program may never make, so only making one is an error.
  const wanted = WebAssembly.Module.imports(module).filter((entry) => entry.module === WASI_MODULE);
  return Object.fromEntries(wanted.map(({ name }) => [name, calls[name] ?? (() => unsupported(name))]));
}

/** WASI's calls on the process: arguments, the environment, clocks, entropy and exit. */
import type { World } from '../types.js';
import { type Call, Errno, Exit, type GuestMemory } from './wasi-abi.js';
import { clockCalls } from './wasi-clocks.js';

const PROGRAM_NAME = 'main';
/** The most that `getRandomValues` fills at once. */
const RANDOM_CHUNK_SIZE = 65536;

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

export function processCalls({ args, env }: Pick<World, 'args' | 'env'>, memory: GuestMemory): Record<string, Call> {
  return {
    ...stringListCalls('args', () => [PROGRAM_NAME, ...args], memory),
    ...stringListCalls('environ', () => Object.entries(env).map(([name, value]) => `${name}=${value}`), memory),
    ...clockCalls(memory),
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
}

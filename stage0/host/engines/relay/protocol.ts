/**
 * How a module in Wasmer's sandbox uses the real disk.
 *
 * The SDK's supported API cannot mount a folder, and a copy would go stale and lose links and permissions. It does give
 * live pipes to a guest's standard streams. So the module's file imports are replaced by stubs that relay each call
 * over those pipes, and the host answers with the code that serves the other engines.
 *
 * The guest writes a request to standard error, and then obeys commands from standard input until one says to return.
 * The program's own use of those two streams is relayed like any other call. Standard output is not.
 */

/** The call's index and the memory's size in pages, as 32-bit words; then the arguments, as 64-bit words. */
export const MOST_ARGUMENTS = 9;
export const REQUEST_SIZE = 8 + 8 * MOST_ARGUMENTS;

/** Three 32-bit words: what to do, an address and a length. `return` has the call's result in place of the address. */
export const COMMAND_SIZE = 12;
export const Command = {
  return: 0,
  /** The bytes for that part of memory follow the command. */
  store: 1,
  /** The guest writes that part of memory to the host. */
  load: 2,
} as const;

export function isRelayed(name: string): boolean {
  return /^(fd_|path_|poll_oneoff$)/.test(name);
}

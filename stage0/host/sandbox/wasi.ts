/** WASI preview 1 over a `World`: all but sockets, signals and the making of links. */
import type { World } from '../types.js';
import { type Call, Exit, FIRST_PREOPEN, GuestMemory, unsupported, WASI_MODULE } from './wasi-abi.js';
import { fileCalls } from './wasi-files.js';
import { processCalls } from './wasi-process.js';
import { streamCalls } from './wasi-streams.js';

export { Exit, WASI_MODULE };

export function wasiImports(
  module: WebAssembly.Module,
  { args, env, io, files }: World,
  getMemory: () => WebAssembly.Memory,
): WebAssembly.ModuleImports {
  const memory = new GuestMemory(getMemory);
  const calls: Record<string, Call> = { ...processCalls({ args, env }, memory), ...fileCalls(files, memory) };
  for (const [name, onStream] of Object.entries(streamCalls(io, memory))) {
    const onFile = calls[name];
    calls[name] = (...values) => (values[0] >>> 0 < FIRST_PREOPEN ? onStream : onFile)(...values);
  }

  // A C library imports calls that the program may never make, so only making one is an error.
  const wanted = WebAssembly.Module.imports(module).filter((entry) => entry.module === WASI_MODULE);
  return Object.fromEntries(wanted.map(({ name }) => [name, calls[name] ?? (() => unsupported(name))]));
}

/** WASI for a library that does more than print. It has clocks and entropy, and no arguments, input or files. */
import { Refusal } from '../../../diagnostics.js';
import { needs, withheldFrom } from '../../../sandbox/capabilities.js';
import { GuestMemory } from '../../../sandbox/wasi-abi.js';
import { processCalls } from '../../../sandbox/wasi-process.js';
import { streamCalls } from '../../../sandbox/wasi-streams.js';
import type { Parts } from '../parts.js';

export const system: Parts['system'] = (module, io, host, getMemory) => {
  const world = { args: [], env: {}, io, host };
  const lacking = withheldFrom(world).find((capability) => needs(module, capability));
  if (lacking) throw new Refusal(lacking.message);
  const memory = new GuestMemory(getMemory);
  return { ...processCalls(world, memory), ...streamCalls(io, memory) };
};

/** WASI's calls on time: the clocks, and waiting. */
import { sleep } from '../../interpreter/sleep.js';
import { type Call, Errno, type GuestMemory } from './wasi-abi.js';

const NANOSECONDS_PER_MS = 1_000_000;
const WALL_CLOCK = 0;
/** The two that count processor time read as the monotonic one. */
const LAST_CLOCK = 3;
const CLOCK_EVENT = 0;
const ABSOLUTE_TIME = 1;
const SUBSCRIPTION_SIZE = 48;
const EVENT_SIZE = 32;

interface Subscription {
  readonly userData: bigint;
  readonly type: number;
  /** How long until it is due. */
  readonly waitMs: number;
}

function nanosecondsOn(clock: number): bigint {
  if (clock === WALL_CLOCK) return BigInt(Date.now()) * BigInt(NANOSECONDS_PER_MS);
  return BigInt(Math.round(performance.now() * NANOSECONDS_PER_MS));
}

/** Reads and writes block on this host, so a file always counts as ready. */
function subscriptionAt(view: DataView): Subscription {
  const [userData, type] = [view.getBigUint64(0, true), view.getUint8(8)];
  if (type !== CLOCK_EVENT) return { userData, type, waitMs: 0 };
  const start = view.getUint16(40, true) & ABSOLUTE_TIME ? nanosecondsOn(view.getUint32(16, true)) : 0n;
  return { userData, type, waitMs: Math.max(0, Number(view.getBigUint64(24, true) - start) / NANOSECONDS_PER_MS) };
}

export function clockCalls(memory: GuestMemory): Record<string, Call> {
  const answer = (clock: number, result: number, nanoseconds: number | bigint): number => {
    if (clock >>> 0 > LAST_CLOCK) return Errno.EINVAL;
    memory.store64(result, nanoseconds);
    return Errno.SUCCESS;
  };
  return {
    clock_time_get: (clock: number, _precision: bigint, result: number) => answer(clock, result, nanosecondsOn(clock)),
    clock_res_get: (clock: number, result: number) => answer(clock, result, NANOSECONDS_PER_MS),
    sched_yield: () => Errno.SUCCESS,
    poll_oneoff(subscriptions: number, events: number, count: number, result: number) {
      if (count <= 0) return Errno.EINVAL;
      const all = Array.from({ length: count }, (_, i) =>
        subscriptionAt(memory.view(subscriptions + i * SUBSCRIPTION_SIZE)));
      const soonest = all.reduce((least, { waitMs }) => Math.min(least, waitMs), Infinity);
      sleep(soonest);
      const due = all.filter(({ waitMs }) => waitMs === soonest);
      due.forEach(({ userData, type }, i) => {
        memory.bytes(events + i * EVENT_SIZE, EVENT_SIZE).fill(0)[10] = type;
        memory.store64(events + i * EVENT_SIZE, userData);
      });
      memory.store32(result, due.length);
      return Errno.SUCCESS;
    },
  };
}

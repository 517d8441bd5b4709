/** The primitives that reach outside the program. */
import { Exit } from '../errors.js';
import { sleep } from '../sleep.js';
import { bytesOf } from '../values/bytes.js';
import { asBoolean, asNumber, asText } from '../values/expect.js';
import { List } from '../values/list.js';
import { textFrom, unitsOf } from '../values/text.js';
import { type Value, VOID } from '../values/value.js';
import type { Disk } from '../disk.js';
import type { Natives } from './index.js';
import { Input } from './input.js';

export interface ProgramIo {
  write(stream: 1 | 2, data: string | Uint8Array): void;
  /** The next piece of standard input; empty at the end. Without it, the input is empty. */
  read?(): Uint8Array;
  /** Milliseconds since 1970. */
  now?(): number;
}

export interface World {
  readonly io: ProgramIo;
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly files?: Disk;
}

/** What `Primitive.lastHostError` gives: WASI's number for an error, or 0. */
export interface LastHostError {
  errno: number;
}

export function worldPrimitives({ io, args = [], env = {} }: World, lastError: LastHostError): Natives {
  const input = new Input(() => io.read?.() ?? new Uint8Array());
  const variables = Object.entries(env).filter(([, value]) => value !== undefined);
  // These calls cannot fail here: a host that cannot read the input stops the program itself.
  const succeeded = (value: Value): Value => {
    lastError.errno = 0;
    return value;
  };
  return {
    write: (stream, text) => {
      io.write(asNumber(stream) === 2 ? 2 : 1, unitsOf(asText(text)));
      return VOID;
    },
    read: (oneLine) => succeeded(textFrom(input.take(asBoolean(oneLine)))),
    runWrite: (stream, run) => {
      io.write(asNumber(stream) === 2 ? 2 : 1, bytesOf(asText(run)));
      return VOID;
    },
    runRead: () => succeeded(input.takeRun()),
    arguments: () => succeeded(List.of(args.map(textFrom))),
    environment: () => succeeded(List.of(variables.map(([name, value]) => textFrom(`${name}=${value}`)))),
    lastHostError: () => lastError.errno,
    now: () => Math.floor(io.now?.() ?? Date.now()),
    monotonic: () => performance.now(),
    sleep: (ms) => {
      sleep(asNumber(ms));
      return VOID;
    },
    entropy: () => crypto.getRandomValues(new Uint32Array(1))[0],
    exit: (status) => {
      throw new Exit(asNumber(status) & 0xff);
    },
  };
}

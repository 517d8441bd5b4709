/** The primitives that reach outside the program. */
import { Exit } from '../errors.js';
import { asBoolean, asNumber, asText } from '../values/expect.js';
import { copied } from '../values/run.js';
import { List } from '../values/list.js';
import { textFrom, unitsOf } from '../values/text.js';
import { type Value, VOID } from '../values/value.js';
import type { Disk } from '../disk.js';
import type { Natives } from './index.js';

export interface ProgramIo {
  write(stream: 1 | 2, text: string): void;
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

class Input {
  private readonly decoder = new TextDecoder();
  private unread = '';
  private ended = false;

  constructor(private readonly io: ProgramIo) {}

  /** The next line with its ending, or all that is left. */
  take(oneLine: boolean): string {
    let taken = '';
    for (;;) {
      const end = oneLine ? this.unread.indexOf('\n') + 1 : 0;
      taken += end > 0 ? copied(this.unread.slice(0, end)) : this.unread;
      this.unread = end > 0 ? this.unread.slice(end) : '';
      if (end > 0 || this.ended) return taken;
      const bytes = this.io.read?.() ?? new Uint8Array();
      this.ended = bytes.length === 0;
      this.unread = this.decoder.decode(bytes, { stream: !this.ended });
    }
  }
}

export function worldPrimitives({ io, args = [], env = {} }: World, lastError: LastHostError): Natives {
  const input = new Input(io);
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
    arguments: () => succeeded(List.of(args.map(textFrom))),
    environment: () => succeeded(List.of(variables.map(([name, value]) => textFrom(`${name}=${value}`)))),
    lastHostError: () => lastError.errno,
    now: () => Math.floor(io.now?.() ?? Date.now()),
    exit: (status) => {
      throw new Exit(asNumber(status) & 0xff);
    },
  };
}

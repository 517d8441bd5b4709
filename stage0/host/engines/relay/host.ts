/** The host's half of the relay that `protocol.ts` describes: makes the calls that a guest asks for. */
import { wasiImports } from '../../sandbox/wasi.js';
import type { Io, World } from '../../types.js';
import { type Footprint, FOOTPRINTS, IOVEC_SIZE, type Range } from './footprints.js';
import { Command, MOST_ARGUMENTS, REQUEST_SIZE } from './protocol.js';

const PAGE_SIZE = 65536;
const STDIN = 0;
const SUCCESS = 0;

export interface Pipes {
  readonly fromGuest: AsyncIterator<Uint8Array>;
  toGuest(bytes: Uint8Array): Promise<void>;
}

/** Input is awaited, because the thread that waits for it must also forward the prompt before it. */
export interface Served extends Pick<World, 'files'>, Pick<Io, 'write'> {
  read(): Promise<Uint8Array>;
}

function command(kind: number, [address, length]: Range): Uint8Array {
  return new Uint8Array(Uint32Array.of(kind, address, length).buffer);
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The first `size` bytes of some buffers. */
function leading(buffers: readonly Range[], size: number): Range[] {
  return buffers.map(([address, room]) => {
    const length = Math.min(room, size);
    size -= length;
    return [address, length];
  });
}

export class RelayHost {
  /** As large as the guest's memory, but it holds only the parts that calls have touched, at the same addresses. */
  private readonly shadow = new WebAssembly.Memory({ initial: 0 });
  private readonly wasi: WebAssembly.ModuleImports;
  private received: Uint8Array = new Uint8Array();
  private unreadInput: Uint8Array = new Uint8Array();
  private inputForCall: Uint8Array = new Uint8Array();

  /** `module` is the guest as it was before its imports were replaced. */
  constructor(module: WebAssembly.Module, private readonly pipes: Pipes, private readonly served: Served) {
    const io: Io = { write: served.write, read: () => this.inputForCall };
    this.wasi = wasiImports(module, { args: [], env: {}, host: {}, io, files: served.files }, () => this.shadow);
  }

  /** Serves until the guest ends. Rejects with what would trap on the `wasm` engine, such as a bad address. */
  async serve(calls: readonly string[]): Promise<void> {
    const request = new DataView(new ArrayBuffer(REQUEST_SIZE));
    while (await this.receive(new Uint8Array(request.buffer))) {
      this.shadow.grow(request.getUint32(4, true) - this.shadow.buffer.byteLength / PAGE_SIZE);
      const values = Array.from({ length: MOST_ARGUMENTS }, (_, i) => request.getBigInt64(8 + 8 * i, true));
      await this.answer(calls[request.getUint32(0, true)], values.map(Number));
    }
  }

  private async answer(call: string, values: readonly number[]): Promise<void> {
    const footprint = FOOTPRINTS[call]?.(...values) ?? {};
    const { reads = [], gathers, scatters, fills } = footprint;
    const iovecs = gathers ?? scatters;
    await this.load(iovecs ? [iovecs] : reads);
    const buffers = iovecs ? this.buffersIn(iovecs) : fills ? [fills] : [];
    if (gathers) await this.load(buffers);
    if (call === 'fd_read' && values[0] === STDIN) await this.awaitInput(buffers);

    const errno = (this.wasi[call] as (...values: number[]) => number)(...values);
    const changed = errno === SUCCESS ? this.changedBy(footprint, buffers) : [];
    const stores = changed.flatMap((range) => [command(Command.store, range), this.bytesAt(range)]);
    await this.pipes.toGuest(joined([...stores, command(Command.return, [errno, 0])]));
  }

  private changedBy({ writes = [], gathers, count }: Footprint, buffers: readonly Range[]): readonly Range[] {
    if (count === undefined) return writes;
    const filled = gathers ? [] : leading(buffers, this.wordAt(count));
    return [...writes, ...filled, [count, 4]];
  }

  private async awaitInput(buffers: readonly Range[]): Promise<void> {
    if (this.unreadInput.length === 0) this.unreadInput = await this.served.read();
    const room = buffers.reduce((size, [, length]) => size + length, 0);
    this.inputForCall = this.unreadInput.subarray(0, room);
    this.unreadInput = this.unreadInput.subarray(room);
  }

  /** Copies parts of the guest's memory to the shadow. */
  private async load(ranges: readonly Range[]): Promise<void> {
    if (ranges.length === 0) return;
    const targets = ranges.map((range) => this.bytesAt(range));
    const receiveAll = async (): Promise<void> => {
      for (const target of targets) {
        if (!(await this.receive(target))) throw new Error('the sandbox ended in the middle of a call');
      }
    };
    // The pipes are bounded, so the guest may need its first answer taken before it can read the last command.
    await Promise.all([this.pipes.toGuest(joined(ranges.map((range) => command(Command.load, range)))), receiveAll()]);
  }

  /** Gives `false` if the guest ends before `target` is full. */
  private async receive(target: Uint8Array): Promise<boolean> {
    for (let filled = 0; filled < target.length;) {
      if (this.received.length === 0) {
        const next = await this.pipes.fromGuest.next();
        if (next.done) return false;
        this.received = next.value;
      }
      const part = this.received.subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      this.received = this.received.subarray(part.length);
    }
    return true;
  }

  private buffersIn([address, length]: Range): Range[] {
    return Array.from({ length: length / IOVEC_SIZE }, (_, i) =>
      [this.wordAt(address + i * IOVEC_SIZE), this.wordAt(address + i * IOVEC_SIZE + 4)]);
  }

  private bytesAt([address, length]: Range): Uint8Array {
    return new Uint8Array(this.shadow.buffer, address, length);
  }

  private wordAt(address: number): number {
    return new DataView(this.shadow.buffer).getUint32(address, true);
  }
}

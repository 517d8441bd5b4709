/** A file that a program has open. Node cannot move a descriptor's position, so that is kept here. */
import fs from 'node:fs';
import { DiskError } from '../../../interpreter/index.js';
import { sleep } from '../../../interpreter/sleep.js';
import { codeOf } from '../../sources/node/disk-files.js';
import { DescriptorFlag, Errno, Whence } from '../wasi-abi.js';

const RETRY_PAUSE_MS = 1;

/** On some systems `/dev/stdin` and its like share the descriptor of a stream, which may be non-blocking. */
function onceReady(transfer: () => number): number {
  for (; ; sleep(RETRY_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
  }
}

export class OpenFile {
  /** A pipe or a device has none. */
  private position: number | null;

  /** `rights` and `flags` are WASI's. */
  constructor(readonly handle: number, readonly rights: number, readonly flags: number) {
    this.position = fs.fstatSync(handle).isFile() ? 0 : null;
  }

  read(into: Uint8Array, at?: number): number {
    const size = onceReady(() => fs.readSync(this.handle, into, 0, into.length, at ?? this.position));
    if (at === undefined && this.position !== null) this.position += size;
    return size;
  }

  write(bytes: Uint8Array, at?: number): void {
    const appends = at === undefined && (this.flags & DescriptorFlag.append) !== 0;
    const start = appends ? null : (at ?? this.position);
    for (let done = 0; done < bytes.length; ) {
      done += onceReady(() => fs.writeSync(this.handle, bytes, done, undefined, start === null ? null : start + done));
    }
    if (at === undefined && this.position !== null) this.position = appends ? this.size : this.position + bytes.length;
  }

  seek(offset: number, whence: number): number {
    if (this.position === null) throw new DiskError(Errno.ESPIPE);
    const origin = whence === Whence.start ? 0 : whence === Whence.current ? this.position : this.size;
    const position = origin + offset;
    if (whence > Whence.end || position < 0 || !Number.isSafeInteger(position)) throw new DiskError(Errno.EINVAL);
    return (this.position = position);
  }

  private get size(): number {
    return fs.fstatSync(this.handle).size;
  }
}

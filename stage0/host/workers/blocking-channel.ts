/**
 * How a busy worker talks to the thread that started it.
 *
 * Output goes into shared memory. The parent empties it on a timer and before it answers any request, so a write
 * costs no message, yet nothing is held back by a slow program or lost with a worker that is stopped.
 */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Stream } from '../types.js';
import type { Serialized } from './serialize.js';

export interface JobMessage {
  readonly name: string;
  readonly input: unknown;
  readonly port: MessagePort;
  readonly memory: SharedArrayBuffer;
}

export type JobReply = { readonly result: unknown } | { readonly thrown: unknown };

export type Request =
  | { readonly kind: 'flush' }
  | { readonly kind: 'read' }
  | { readonly kind: 'permission' }
  | { readonly kind: 'call'; readonly capsule: string; readonly name: string; readonly values: Serialized };

export interface Question {
  readonly request: Request;
  /** The port for the answer, if the worker awaits it and does not block. */
  readonly replyTo?: MessagePort;
}

export type Answer = { readonly value: unknown } | { readonly error: string };

const Slot = { answered: 0, start: 1, end: 2, stream: 3 } as const;
const HEADER_SIZE = 16;
const CAPACITY = 1 << 16;
const STREAMS: readonly Stream[] = ['stdout', 'stderr'];
/** UTF-8 takes at most this many bytes for a UTF-16 unit. */
const BYTES_PER_UNIT = 3;

class Channel {
  protected readonly slots: Int32Array;
  protected readonly bytes: Buffer;

  constructor(protected readonly port: MessagePort, readonly memory: SharedArrayBuffer) {
    this.slots = new Int32Array(memory, 0, HEADER_SIZE / 4);
    this.bytes = Buffer.from(memory, HEADER_SIZE);
  }
}

export class ParentEnd extends Channel {
  constructor(port: MessagePort) {
    super(port, new SharedArrayBuffer(HEADER_SIZE + CAPACITY));
  }

  /** Hands over a copy of what has been written since the last time. */
  drain(sink: (stream: Stream, bytes: Uint8Array) => void): void {
    const start = Atomics.load(this.slots, Slot.start);
    const end = Atomics.load(this.slots, Slot.end);
    if (end === start) return;
    Atomics.store(this.slots, Slot.start, end);
    sink(STREAMS[Atomics.load(this.slots, Slot.stream)], new Uint8Array(this.bytes.subarray(start, end)));
  }

  /** Call `drain` first: answering a blocked worker also resets the output buffer. */
  answer({ replyTo }: Question, answer: Answer): void {
    (replyTo ?? this.port).postMessage(answer);
    if (replyTo) return;
    Atomics.store(this.slots, Slot.start, 0);
    Atomics.store(this.slots, Slot.end, 0);
    Atomics.store(this.slots, Slot.answered, 1);
    Atomics.notify(this.slots, Slot.answered);
  }
}

function valueOf(answer: Answer): unknown {
  if ('error' in answer) throw new Error(answer.error);
  return answer.value;
}

export class WorkerEnd extends Channel {
  private end = 0;
  private stream: Stream = 'stdout';

  write(stream: Stream, data: string | Uint8Array): void {
    if (stream !== this.stream) {
      if (this.end > 0) this.ask({ kind: 'flush' });
      Atomics.store(this.slots, Slot.stream, STREAMS.indexOf(stream));
      this.stream = stream;
    }
    if (typeof data === 'string' && this.end + data.length * BYTES_PER_UNIT <= CAPACITY) {
      return this.advance(this.bytes.write(data, this.end));
    }
    let rest = typeof data === 'string' ? Buffer.from(data) : data;
    while (this.end + rest.length > CAPACITY) {
      const room = CAPACITY - this.end;
      this.append(rest.subarray(0, room));
      rest = rest.subarray(room);
      this.ask({ kind: 'flush' });
    }
    this.append(rest);
  }

  /** Blocks until the parent has answered. */
  ask(request: Request): unknown {
    this.port.postMessage({ request } satisfies Question);
    while (Atomics.exchange(this.slots, Slot.answered, 0) === 0) Atomics.wait(this.slots, Slot.answered, 0);
    this.end = 0;
    return valueOf(receiveMessageOnPort(this.port)!.message as Answer);
  }

  async askWithoutBlocking(request: Request): Promise<unknown> {
    const { port1, port2: replyTo } = new MessageChannel();
    this.port.postMessage({ request, replyTo } satisfies Question, [replyTo]);
    const answer = await new Promise<Answer>((resolve) => port1.once('message', resolve));
    port1.close();
    return valueOf(answer);
  }

  private append(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.end);
    this.advance(bytes.length);
  }

  private advance(length: number): void {
    Atomics.store(this.slots, Slot.end, (this.end += length));
  }
}

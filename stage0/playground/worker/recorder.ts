import { type Io, Status, type Stream } from '../../host/core.js';
import type { Outcome, Piece } from '../protocol.js';

/** In UTF-16 units, for each stream. This bounds the page's work, however much a program prints. */
const SHOWN_LIMIT = 50_000;
const ERROR_TAIL = 4096;
const STREAM_NAMES = { stdout: 'standard output', stderr: 'standard error' } as const;
const FNV = { basis: 0x811c9dc5, prime: 0x01000193 } as const;

const decoder = (): TextDecoder => new TextDecoder('utf-8', { ignoreBOM: true });

/** A run's streams. Output is passed on at once, since a program in an endless loop gets no later chance. */
export class Recorder implements Io {
  private readonly decoders = { stdout: decoder(), stderr: decoder() };
  private readonly written = { stdout: 0, stderr: 0 };
  private hash: number = FNV.basis;
  private errorTail = '';
  private unread: Uint8Array;

  constructor(stdin: string, private readonly show: (piece: Piece) => void) {
    this.unread = new TextEncoder().encode(stdin);
  }

  read(): Uint8Array {
    const bytes = this.unread;
    this.unread = new Uint8Array();
    return bytes;
  }

  write(stream: Stream, data: string | Uint8Array): void {
    const text = typeof data === 'string' ? data : this.decoders[stream].decode(data, { stream: true });
    if (stream === 'stderr') this.errorTail = (this.errorTail + text).slice(-ERROR_TAIL);
    else for (let i = 0; i < text.length; i++) this.hash = Math.imul(this.hash ^ text.charCodeAt(i), FNV.prime);

    const room = SHOWN_LIMIT - this.written[stream];
    this.written[stream] += text.length;
    if (room < 0 || text === '') return;
    this.show({ kind: stream, text: text.slice(0, room) });
    if (text.length > room) this.show({ kind: 'note', text: `\nThe rest of ${STREAM_NAMES[stream]} is not shown.\n` });
  }

  /** A compiled program prints its own run-time error, so the message is read back from standard error. */
  outcome(status: number, milliseconds: number): Outcome {
    const error = status === Status.runtimeError ? this.errorTail.match(/error: .*/g)?.at(-1) : undefined;
    return { status, milliseconds, digest: `${this.written.stdout}:${this.hash >>> 0}`, error };
  }
}

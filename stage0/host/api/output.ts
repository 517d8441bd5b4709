import type { Frame, RuntimeFailure, Stream } from '../types.js';
import { JobStopped } from '../workers/supervisor.js';

/** How much of the end of standard error is kept, to find a compiled program's run-time error in. */
const TAIL_SIZE = 1 << 16;
const LAST_ERROR = /^(?:[^]*\n)?error: ([^]*)\n$/;
const FRAME = /^ {2}at (.+):(\d+):(\d+)(?: in (\S+))?(?: \((\d+) times\))?$/;

function frameOf(text: string): Frame {
  const [, file, line, column, name, repeats = 1] = FRAME.exec(text)!;
  const location = { file, line: Number(line), column: Number(column) };
  return name === undefined ? { location } : { name, location, repeats: Number(repeats) };
}

/** Collects a program's output for the result, or forwards it to the caller's `onOutput`. */
export class Output {
  private readonly kept: Record<Stream, Uint8Array[]> = { stdout: [], stderr: [] };
  private errorTail: Uint8Array = new Uint8Array();
  private room: number;

  /** `mostMiB` limits what is kept. */
  constructor(private readonly forward?: (stream: Stream, bytes: Uint8Array) => void, mostMiB = Infinity) {
    this.room = forward ? Infinity : mostMiB * 2 ** 20;
  }

  readonly writeWithinLimit = (stream: Stream, bytes: Uint8Array): void => {
    if ((this.room -= bytes.length) < 0) throw new JobStopped('the output has passed the memory limit');
    this.write(stream, bytes);
  };

  readonly write = (stream: Stream, bytes: Uint8Array): void => {
    if (stream === 'stderr') this.errorTail = Buffer.concat([this.errorTail.subarray(-TAIL_SIZE), bytes]);
    if (this.forward) this.forward(stream, bytes);
    else this.kept[stream].push(bytes);
  };

  text(stream: Stream): string {
    return Buffer.concat(this.kept[stream]).toString();
  }

  /** A compiled program reports a run-time error by itself, as the last thing that it writes. */
  reportedFailure(): RuntimeFailure | undefined {
    const tail = Buffer.from(this.errorTail).toString();
    const report = LAST_ERROR.exec(tail)?.[1];
    if (report === undefined) return undefined;
    const lines = report.split('\n');
    const trace = lines.splice(1 + lines.findLastIndex((line, index) => index === 0 || !FRAME.test(line)));
    return { message: lines.join('\n'), trace: trace.map(frameOf) };
  }
}

/** Standard input, as lines of text and as bytes. */
import { runOf } from '../values/bytes.js';
import { copied } from '../values/run.js';
import { concatText, type Text } from '../values/text.js';

const LINE_FEED = 0x0a;

export class Input {
  private readonly decoder = new TextDecoder();
  /** The piece that came last. `unread` is its text, less the first `linesTaken` lines. */
  private piece: Uint8Array = new Uint8Array();
  private linesTaken = 0;
  private unread = '';
  private ended = false;

  /** `read` gives the next piece, and an empty one at the end. */
  constructor(private readonly read: () => Uint8Array) {}

  /** The next line with its ending, or all that is left. */
  take(oneLine: boolean): string {
    let taken = '';
    for (;;) {
      const end = oneLine ? this.unread.indexOf('\n') + 1 : 0;
      taken += end > 0 ? copied(this.unread.slice(0, end)) : this.unread;
      this.unread = end > 0 ? this.unread.slice(end) : '';
      if (end > 0) this.linesTaken++;
      if (end > 0 || this.ended) return taken;
      this.unread = this.decoder.decode(this.nextPiece(), { stream: !this.ended });
    }
  }

  /** All that is left, as a run of bytes. */
  takeRun(): Text {
    let start = 0;
    for (let line = 0; line < this.linesTaken; line++) start = this.piece.indexOf(LINE_FEED, start) + 1;
    let run = runOf(this.piece.subarray(start));
    while (!this.ended) run = concatText(run, runOf(this.nextPiece()));
    this.unread = '';
    return run;
  }

  private nextPiece(): Uint8Array {
    this.piece = this.read();
    this.linesTaken = 0;
    this.ended = this.piece.length === 0;
    return this.piece;
  }
}

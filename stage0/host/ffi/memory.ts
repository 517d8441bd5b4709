/** A module's memory and strings. A host knows no layout but theirs and that of lists. See `runtime/sequence.wat`. */

export type Routine = (...values: number[]) => number;

export const LENGTH = 8;
export const START = 12;

/** Up to this length, a loop is quicker than a call of the decoder or the encoder. */
const SHORT_TEXT = 24;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Addresses above 2 GiB arrive as negative numbers, hence each `>>>`. */
export class Memory {
  bytes: Uint8Array = new Uint8Array();
  words: Uint32Array = new Uint32Array();
  floats: Float64Array = new Float64Array();
  readonly #constantTexts = new Map<number, string>();
  readonly #memory: WebAssembly.Memory;
  readonly #stringOfLength: Routine;
  readonly listOfLength: Routine;

  constructor(exports: WebAssembly.Exports, private readonly heapStart: number) {
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#stringOfLength = exports['theta:stringOfLength'] as Routine;
    this.listOfLength = exports['theta:listOfLength'] as Routine;
  }

  /** Also renews the typed arrays, which growing the memory detaches. So call this before using one. */
  word(address: number): number {
    if (this.words.length === 0) {
      const { buffer } = this.#memory;
      this.bytes = new Uint8Array(buffer);
      this.words = new Uint32Array(buffer);
      this.floats = new Float64Array(buffer);
    }
    return this.words[address >>> 2];
  }

  text(string: number): string {
    if (string >>> 0 >= this.heapStart) return this.#decode(string);
    let text = this.#constantTexts.get(string);
    if (text === undefined) this.#constantTexts.set(string, (text = this.#decode(string)));
    return text;
  }

  #decode(string: number): string {
    const start = this.word(string + START);
    const end = start + this.word(string + LENGTH);
    const { bytes } = this;
    let text = '';
    let at = start;
    if (end - start <= SHORT_TEXT) while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    return at === end ? text : decoder.decode(bytes.subarray(start, end));
  }

  newText(text: string): number {
    let ascii = 0;
    if (text.length <= SHORT_TEXT) while (ascii < text.length && text.charCodeAt(ascii) < 0x80) ascii++;
    if (ascii === text.length) {
      const string = this.#stringOfLength(ascii, ascii);
      const start = this.word(string + START);
      for (let i = 0; i < ascii; i++) this.bytes[start + i] = text.charCodeAt(i);
      return string;
    }
    const encoded = encoder.encode(text);
    let codePoints = encoded.length;
    if (encoded.length !== text.length) for (const byte of encoded) if (byte >> 6 === 2) codePoints--;
    return this.newString(encoded, codePoints);
  }

  newString(bytes: Uint8Array, codePoints: number): number {
    const string = this.#stringOfLength(bytes.length, codePoints);
    const start = this.word(string + START);
    this.bytes.set(bytes, start);
    return string;
  }
}

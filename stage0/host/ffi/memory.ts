/** Reads and makes a module's strings and lists: the only layout that a host knows. See `runtime/sequence.wat`. */

export type Routine = (...values: number[]) => number;

const LENGTH = 8;
const START = 12;
export const FLOAT_FLAVOR = 3;

/** Up to this length, a loop is quicker than a call of the decoder or the encoder. */
const SHORT_TEXT = 24;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Addresses above 2 GiB arrive as negative numbers, hence each `>>>`. */
export class Memory {
  private bytes: Uint8Array = new Uint8Array();
  private words: Uint32Array = new Uint32Array();
  private floats: Float64Array = new Float64Array();
  private readonly constantTexts = new Map<number, string>();
  private readonly memory: WebAssembly.Memory;
  private readonly stringOfLength: Routine;
  private readonly listOfLength: Routine;

  constructor(exports: WebAssembly.Exports, private readonly heapStart: number) {
    this.memory = exports.memory as WebAssembly.Memory;
    this.stringOfLength = exports['theta:stringOfLength'] as Routine;
    this.listOfLength = exports['theta:listOfLength'] as Routine;
  }

  /** Also renews the typed arrays, which growing the memory detaches. So every method calls this before it uses one. */
  private word(address: number): number {
    if (this.words.length === 0) {
      const { buffer } = this.memory;
      this.bytes = new Uint8Array(buffer);
      this.words = new Uint32Array(buffer);
      this.floats = new Float64Array(buffer);
    }
    return this.words[address >>> 2];
  }

  text(string: number): string {
    if (string >>> 0 >= this.heapStart) return this.decode(string);
    let text = this.constantTexts.get(string);
    if (text === undefined) this.constantTexts.set(string, (text = this.decode(string)));
    return text;
  }

  private decode(string: number): string {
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
      const string = this.stringOfLength(ascii, ascii);
      const start = this.word(string + START);
      for (let i = 0; i < ascii; i++) this.bytes[start + i] = text.charCodeAt(i);
      return string;
    }
    const encoded = encoder.encode(text);
    let codePoints = encoded.length;
    if (encoded.length !== text.length) for (const byte of encoded) if (byte >> 6 === 2) codePoints--;
    return this.newString(encoded, codePoints);
  }

  /** A copy of a run of bytes; see `runtime/bytes.wat`. */
  run(run: number): Uint8Array {
    const start = this.word(run + START);
    return this.bytes.slice(start, start + this.word(run + LENGTH));
  }

  newRun(bytes: Uint8Array): number {
    return this.newString(bytes, bytes.length);
  }

  private newString(bytes: Uint8Array, codePoints: number): number {
    const string = this.stringOfLength(bytes.length, codePoints);
    const start = this.word(string + START);
    this.bytes.set(bytes, start);
    return string;
  }

  /** The items as they are stored: Numbers, or else 32-bit values such as addresses. `flavor` says which. */
  items(list: number, flavor: number): number[] {
    const start = this.word(list + START);
    const items = new Array<number>(this.word(list + LENGTH));
    const { floats, words } = this;
    if (flavor === FLOAT_FLAVOR) for (let i = 0; i < items.length; i++) items[i] = floats[(start >>> 3) + i];
    else for (let i = 0; i < items.length; i++) items[i] = words[(start >>> 2) + i];
    return items;
  }

  /** The list takes ownership of its items' references. */
  newList(items: readonly number[], flavor: number): number {
    const list = this.listOfLength(items.length, flavor);
    const start = this.word(list + START);
    if (flavor === FLOAT_FLAVOR) this.floats.set(items, start >>> 3);
    else this.words.set(items, start >>> 2);
    return list;
  }
}

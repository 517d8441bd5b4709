/** Writes JSON as UTF-8 into one buffer, which is quicker than joining many short strings. */
import { Dict } from '../values/dict.js';
import { asText } from '../values/expect.js';
import { List } from '../values/list.js';
import { isText, unitsOf } from '../values/text.js';
import { symbol, type Value } from '../values/value.js';

export const NULL = symbol('null');
export const DEEPEST = 100;
export const [QUOTE, COMMA, COLON, BACKSLASH] = [...'",:\\'].map((mark) => mark.charCodeAt(0));
export const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((mark) => mark.charCodeAt(0));

/** Longer texts are left to the library, which knows how long a string may be. */
const MOST_BYTES = 2 ** 29 - 24;

/** Thrown to give up, so that the library's Theta version handles the input. Nothing has had an effect by then. */
export class Declined extends Error {}

/** All texts start in this, and only a longer one gets a buffer of its own. */
let shared: { bytes: Uint8Array; encoder: InstanceType<typeof TextEncoder>; decoder: InstanceType<typeof TextDecoder> };

class Writer {
  private bytes = shared.bytes;
  private size = 0;

  text(): string {
    return shared.decoder.decode(this.bytes.subarray(0, this.size));
  }

  value(value: Value, depth: number): void {
    if (typeof value === 'number') this.word(Number.isFinite(value) ? `${value}` : 'null');
    else if (isText(value)) this.string(unitsOf(value));
    else if (typeof value === 'boolean') this.word(value ? 'true' : 'false');
    else if (value instanceof List && depth <= DEEPEST) this.array(value, depth + 1);
    else if (value instanceof Dict && depth <= DEEPEST) this.object(value.flat(), depth + 1);
    else if (value === NULL) this.word('null');
    else throw new Declined();
  }

  private array(list: List, depth: number): void {
    this.mark(OPEN_ARRAY);
    for (let index = 0; index < list.length; index++) {
      if (index > 0) this.mark(COMMA);
      this.value(list.at(index), depth);
    }
    this.mark(CLOSE_ARRAY);
  }

  private object(flat: readonly Value[], depth: number): void {
    this.mark(OPEN_OBJECT);
    for (let place = 0; place < flat.length; place += 2) {
      if (place > 0) this.mark(COMMA);
      this.string(unitsOf(asText(flat[place])));
      this.mark(COLON);
      this.value(flat[place + 1], depth);
    }
    this.mark(CLOSE_OBJECT);
  }

  private string(units: string): void {
    const bytes = this.room(2 * units.length + 2);
    let end = this.size;
    bytes[end++] = QUOTE;
    for (let index = 0; index < units.length; index++) {
      const unit = units.charCodeAt(index);
      if (unit < 0x20 || unit > 0x7f) return this.anyUnits(JSON.stringify(units));
      if (unit === QUOTE || unit === BACKSLASH) bytes[end++] = BACKSLASH;
      bytes[end++] = unit;
    }
    bytes[end++] = QUOTE;
    this.size = end;
  }

  private anyUnits(units: string): void {
    this.size += shared.encoder.encodeInto(units, this.room(3 * units.length).subarray(this.size)).written;
  }

  private word(ascii: string): void {
    const bytes = this.room(ascii.length), { size } = this;
    for (let index = 0; index < ascii.length; index++) bytes[size + index] = ascii.charCodeAt(index);
    this.size += ascii.length;
  }

  private mark(byte: number): void {
    this.room(1)[this.size++] = byte;
  }

  private room(count: number): Uint8Array {
    if (this.size + count > this.bytes.length) this.grow(this.size + count);
    return this.bytes;
  }

  private grow(needed: number): void {
    if (needed > MOST_BYTES) throw new Declined();
    const larger = new Uint8Array(Math.min(2 * needed, MOST_BYTES));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export function encoded(value: Value): string {
  shared ??= { bytes: new Uint8Array(0x1_0000), encoder: new TextEncoder(), decoder: new TextDecoder() };
  const writer = new Writer();
  writer.value(value, 0);
  return writer.text();
}

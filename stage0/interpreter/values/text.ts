/**
 * A Theta string counts code points. A short one without surrogate pairs is a JavaScript string, where units are code
 * points; any other is a `WideText`. No string has both forms, so each is made by the functions here.
 */
export type Text = string | WideText;

/** An engine copies a whole string when it is read after an append. Up to this length, that is quick. */
const LONGEST_PLAIN = 4096;

const SURROGATE = /[\uD800-\uDFFF]/;

function startsPair(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/**
 * A text that has grown by appending is a chain of parts, each at least twice as long as the next. Reading touches
 * only one part, so a code point is copied O(log n) times however appends and reads alternate.
 */
export class WideText {
  private cursorIndex = 0;
  private cursorOffset = 0;
  private walked = 0;
  private offsets: Uint32Array | null = null;

  /** `length` is in code points, and includes the `front` that comes before the `last` part. */
  constructor(private last: string, readonly length: number, private front: WideText | null = null) {}

  get units(): string {
    if (this.front === null) return this.last;
    for (let part: WideText | null = this.front; part !== null; part = part.front) this.last = part.last + this.last;
    this.front = this.offsets = null;
    this.cursorIndex = this.cursorOffset = 0;
    return this.last;
  }

  append(units: string, length: number): WideText {
    const total = this.length + length;
    if (this.last.length < LONGEST_PLAIN) return WideText.chained(this.front, this.last + units, total);
    return WideText.chained(this, units, total);
  }

  private static chained(front: WideText | null, last: string, length: number): WideText {
    for (; front !== null && front.last.length < 2 * last.length; front = front.front) last = front.last + last;
    return new WideText(last, length, front);
  }

  codeAt(index: number): number {
    const { front } = this;
    return front !== null && index < front.length ? front.codeAt(index) : this.last.codePointAt(this.offsetOf(index))!;
  }

  slice(from: number, to: number): Text {
    const { front } = this;
    if (from === 0 && to === this.length) return this;
    if (front === null || from >= front.length) {
      return measuredText(this.last.slice(this.offsetOf(from), this.offsetOf(to)), to - from);
    }
    if (to <= front.length) return front.slice(from, to);
    return concatText(front.slice(from, front.length), this.slice(front.length, to));
  }

  find(part: string, from: number): number {
    const { units } = this;
    const start = this.offsetOf(from);
    const found = units.indexOf(part, start);
    return found < 0 || units.length === this.length ? found : from + countCodePoints(units, start, found);
  }

  /**
   * Where a position lies in the last part. It walks from the nearer end or from the last place asked for, and once
   * walking has cost as much as an index of all places, it builds one.
   */
  private offsetOf(position: number): number {
    const { last } = this;
    const start = this.front === null ? 0 : this.front.length;
    const index = position - start, length = this.length - start;
    if (index === 0 || length === last.length) return index;
    if (index === length) return last.length;
    if (this.offsets !== null) return this.offsets[index];
    if (length - index < Math.abs(index - this.cursorIndex)) {
      this.cursorIndex = length;
      this.cursorOffset = last.length;
    } else if (index < this.cursorIndex - index) {
      this.cursorIndex = this.cursorOffset = 0;
    }
    let { cursorIndex: at, cursorOffset: offset } = this;
    this.walked += Math.abs(index - at);
    for (; at < index; at++) offset += startsPair(last.charCodeAt(offset)) ? 2 : 1;
    for (; at > index; at--) offset -= startsPair(last.charCodeAt(offset - 2)) ? 2 : 1;
    this.cursorIndex = index;
    this.cursorOffset = offset;
    if (this.walked > 2 * length) this.buildOffsets(length);
    return offset;
  }

  private buildOffsets(length: number): void {
    this.offsets = new Uint32Array(length);
    for (let index = 0, offset = 0; index < length; index++) {
      this.offsets[index] = offset;
      offset += startsPair(this.last.charCodeAt(offset)) ? 2 : 1;
    }
  }
}

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof WideText;
}

export function unitsOf(text: Text): string {
  return typeof text === 'string' ? text : text.units;
}

function countCodePoints(units: string, from: number, to: number): number {
  let count = to - from;
  for (let offset = from; offset < to; offset++) if (startsPair(units.charCodeAt(offset))) count--;
  return count;
}

export function measuredText(units: string, length: number): Text {
  return units.length === length && length <= LONGEST_PLAIN ? units : new WideText(units, length);
}

/** For a string that is known to hold no surrogate. */
export function narrowText(units: string): Text {
  return measuredText(units, units.length);
}

/** Takes any JavaScript string; a lone surrogate becomes U+FFFD. */
export function textFrom(units: string): Text {
  if (!SURROGATE.test(units)) return narrowText(units);
  const wellFormed = units.replace(/\p{Surrogate}/gu, '\uFFFD');
  return measuredText(wellFormed, countCodePoints(wellFormed, 0, wellFormed.length));
}

export function textOfCode(code: number): Text {
  return code < 0x10000 ? String.fromCharCode(code) : new WideText(String.fromCodePoint(code), 1);
}

export function concatText(left: Text, right: Text): Text {
  if (typeof left !== 'string') return right === '' ? left : left.append(unitsOf(right), right.length);
  return left === '' ? right : measuredText(left + unitsOf(right), left.length + right.length);
}

export function codeAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text.codeAt(index);
}

/** Whether `part` stands at `position`. The text must be long enough to hold it there. */
export function hasTextAt(text: Text, part: Text, position: number): boolean {
  if (typeof text === 'string') return text.startsWith(unitsOf(part), position);
  for (let i = 0; i < part.length; i++) if (text.codeAt(position + i) !== codeAt(part, i)) return false;
  return true;
}

/** The first position of `part` at or after `from`, or -1. */
export function findText(text: Text, part: Text, from: number): number {
  return typeof text === 'string' ? text.indexOf(unitsOf(part), from) : text.find(unitsOf(part), from);
}

export function compareText(left: Text, right: Text): number {
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  const [first, second] = [unitsOf(left), unitsOf(right)];
  if (first === second) return 0;
  const shared = Math.min(first.length, second.length);
  let offset = 0;
  while (offset < shared && first.charCodeAt(offset) === second.charCodeAt(offset)) offset++;
  if (offset === shared) return Math.sign(first.length - second.length);
  return Math.sign(first.codePointAt(offset)! - second.codePointAt(offset)!);
}

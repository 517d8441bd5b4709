/**
 * A Theta string counts code points. One without surrogate pairs is a JavaScript string, where units are code points;
 * any other is a `WideText`. No string has both forms.
 */
export type Text = string | WideText;

const SURROGATE = /[\uD800-\uDFFF]/;

function startsPair(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export class WideText {
  private cursorIndex = 0;
  private cursorOffset = 0;
  private walked = 0;
  private offsets: Uint32Array | null = null;

  /** `length` is in code points. */
  constructor(readonly units: string, readonly length: number) {}

  /** Walks from the last place asked for. Once walking has cost as much as an index of all places, it builds one. */
  offsetOf(index: number): number {
    const { units } = this;
    if (index === 0) return 0;
    if (index === this.length) return units.length;
    if (this.offsets !== null) return this.offsets[index];
    if (this.length - index < Math.abs(index - this.cursorIndex)) {
      this.cursorIndex = this.length;
      this.cursorOffset = units.length;
    }
    let { cursorIndex: at, cursorOffset: offset } = this;
    this.walked += Math.abs(index - at);
    for (; at < index; at++) offset += startsPair(units.charCodeAt(offset)) ? 2 : 1;
    for (; at > index; at--) offset -= startsPair(units.charCodeAt(offset - 2)) ? 2 : 1;
    this.cursorIndex = index;
    this.cursorOffset = offset;
    if (this.walked > 2 * this.length) this.buildOffsets();
    return offset;
  }

  private buildOffsets(): void {
    this.offsets = new Uint32Array(this.length);
    for (let index = 0, offset = 0; index < this.length; index++) {
      this.offsets[index] = offset;
      offset += startsPair(this.units.charCodeAt(offset)) ? 2 : 1;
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
  return units.length === length ? units : new WideText(units, length);
}

/** Takes any JavaScript string; a lone surrogate becomes U+FFFD. */
export function textFrom(units: string): Text {
  if (!SURROGATE.test(units)) return units;
  const wellFormed = units.replace(/\p{Surrogate}/gu, '\uFFFD');
  return measuredText(wellFormed, countCodePoints(wellFormed, 0, wellFormed.length));
}

export function textOfCode(code: number): Text {
  return code < 0x10000 ? String.fromCharCode(code) : new WideText(String.fromCodePoint(code), 1);
}

export function concatText(left: Text, right: Text): Text {
  if (typeof left === 'string' && typeof right === 'string') return left + right;
  return new WideText(unitsOf(left) + unitsOf(right), left.length + right.length);
}

export function codeAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text.units.codePointAt(text.offsetOf(index))!;
}

export function sliceText(text: Text, from: number, to: number): Text {
  if (typeof text === 'string') return text.slice(from, to);
  return measuredText(text.units.slice(text.offsetOf(from), text.offsetOf(to)), to - from);
}

/** The first position of `part` at or after `from`, or -1. */
export function findText(text: Text, part: Text, from: number): number {
  if (typeof text === 'string') return text.indexOf(unitsOf(part), from);
  const start = text.offsetOf(from);
  const found = text.units.indexOf(unitsOf(part), start);
  return found < 0 ? -1 : from + countCodePoints(text.units, start, found);
}

export function compareText(left: Text, right: Text): number {
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  const [first, second] = [unitsOf(left), unitsOf(right)];
  const shared = Math.min(first.length, second.length);
  let offset = 0;
  while (offset < shared && first.charCodeAt(offset) === second.charCodeAt(offset)) offset++;
  if (offset === shared) return Math.sign(first.length - second.length);
  return Math.sign(first.codePointAt(offset)! - second.codePointAt(offset)!);
}

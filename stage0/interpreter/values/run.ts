/** Texts that are in one piece. See `text.ts`. */
import { work } from './work.js';

/** An engine copies a whole string when it is read after an append. Up to this length, that is quick. */
export const LONGEST_PLAIN = 4096;

/** V8 copies a shorter slice. A longer one points into the string that it was cut from, and keeps all of it alive. */
export const SHORTEST_SHARED = 13;

/** A text that is not a plain JavaScript string. */
export abstract class WideText {
  /** In code points. */
  abstract readonly length: number;
  abstract get units(): string;
  abstract codeAt(index: number): number;
  abstract slice(from: number, to: number): string | WideText;
  abstract find(part: string, from: number): number;
}

export type Flat = string | Run;

/** The JavaScript string that some runs were cut from. */
interface Source {
  readonly size: number;
  /** How many more units may be copied out of it, which keeps slicing amortised O(1). */
  copyCredit: number;
}

function startsPair(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function countCodePoints(units: string, from: number, to: number): number {
  let count = to - from;
  for (let offset = from; offset < to; offset++) if (startsPair(units.charCodeAt(offset))) count--;
  return count;
}

/** Slicing a joined string has the engine copy its parts into one. */
export function copied(units: string): string {
  return ` ${units}`.slice(1);
}

/** A slice of a string of `sourceSize` units, copied if it would keep many more than its own alive. */
export function detached(slice: string, sourceSize: number): string {
  return slice.length < SHORTEST_SHARED || 3 * slice.length >= sourceSize ? slice : copied(slice);
}

/** One JavaScript string that is long or has surrogate pairs. */
export class Run extends WideText {
  private cursorIndex = 0;
  private cursorOffset = 0;
  private walked = 0;
  private offsets: Uint32Array | null = null;

  constructor(readonly units: string, readonly length: number, private source: Source | null = null) {
    super();
  }

  codeAt(index: number): number {
    return this.units.codePointAt(this.offsetOf(index))!;
  }

  slice(from: number, to: number): Flat {
    const length = to - from;
    if (length === this.length) return this;
    const units = this.units.slice(this.offsetOf(from), this.offsetOf(to));
    if (units.length < SHORTEST_SHARED) return measuredText(units, length);
    const source = (this.source ??= { size: this.units.length, copyCredit: 2 * this.units.length });
    const isShort = length <= LONGEST_PLAIN;
    if (3 * units.length >= source.size || (!isShort && source.copyCredit < units.length)) {
      return isShort && units.length === length ? units : new Run(units, length, source);
    }
    if (!isShort) {
      source.copyCredit -= units.length;
      work.done += units.length;
    }
    return measuredText(detached(units, source.size), length);
  }

  find(part: string, from: number): number {
    const { units } = this;
    const start = this.offsetOf(from);
    const found = units.indexOf(part, start);
    return found < 0 || units.length === this.length ? found : from + countCodePoints(units, start, found);
  }

  /**
   * Where a position lies in the units. It walks from the nearer end or from the last place asked for, and once
   * walking has cost as much as an index of all places, it builds one.
   */
  private offsetOf(index: number): number {
    const { units, length } = this;
    if (index === 0 || length === units.length) return index;
    if (index === length) return units.length;
    if (this.offsets !== null) return this.offsets[index];
    if (length - index < Math.abs(index - this.cursorIndex)) {
      this.cursorIndex = length;
      this.cursorOffset = units.length;
    } else if (index < this.cursorIndex - index) {
      this.cursorIndex = this.cursorOffset = 0;
    }
    let { cursorIndex: at, cursorOffset: offset } = this;
    this.walked += Math.abs(index - at);
    work.done += Math.abs(index - at);
    for (; at < index; at++) offset += startsPair(units.charCodeAt(offset)) ? 2 : 1;
    for (; at > index; at--) offset -= startsPair(units.charCodeAt(offset - 2)) ? 2 : 1;
    this.cursorIndex = index;
    this.cursorOffset = offset;
    if (this.walked > 2 * length) this.buildOffsets();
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

export function measuredText(units: string, length: number): Flat {
  return units.length === length && length <= LONGEST_PLAIN ? units : new Run(units, length);
}

export function unitsOfFlat(flat: Flat): string {
  return typeof flat === 'string' ? flat : flat.units;
}

export function joinFlat(left: Flat, right: Flat): Flat {
  return measuredText(unitsOfFlat(left) + unitsOfFlat(right), left.length + right.length);
}

export function sliceFlat(flat: Flat, from: number, to: number): Flat {
  return typeof flat === 'string' ? detached(flat.slice(from, to), flat.length) : flat.slice(from, to);
}

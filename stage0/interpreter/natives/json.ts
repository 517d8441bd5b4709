/**
 * `Json.parse` and `Json.encode`. Faults and deep nesting are left to the library. The engine's own JSON will not do,
 * because its objects put keys that look like numbers first.
 */
import { Dict, EMPTY_DICT } from '../values/dict.js';
import { asText } from '../values/expect.js';
import { EMPTY_LIST, List } from '../values/list.js';
import { detached } from '../values/run.js';
import { narrowText, textFrom, unitsOf, type Text } from '../values/text.js';
import { OK, type Value } from '../values/value.js';
import { decimalValue } from './decimal.js';
import type { Natives } from './index.js';
import {
  BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, Declined, DEEPEST, encoded, NULL, OPEN_ARRAY, OPEN_OBJECT, QUOTE,
} from './json-writer.js';

/** Longer texts are left to the library, which knows how long a list may be. */
const LONGEST = 2 ** 26;
const NUMERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

class Reader {
  private at = 0;
  /** A stack of the parts of the open arrays and objects, so that each gets an array of just its size. */
  private readonly parts: Value[] = [NULL];
  private count = 0;

  constructor(private readonly units: string) {}

  whole(): Value {
    const value = this.value(0);
    if (this.peek() >= 0) throw new Declined();
    return value;
  }

  /** The next unit that is no whitespace, or -1 at the end. */
  private peek(): number {
    for (; this.at < this.units.length; this.at++) {
      const unit = this.units.charCodeAt(this.at);
      if (unit !== 0x20 && unit !== 0x0a && unit !== 0x0d && unit !== 0x09) return unit;
    }
    return -1;
  }

  private skip(mark: number): boolean {
    if (this.peek() !== mark) return false;
    this.at++;
    return true;
  }

  private expect(mark: number): void {
    if (!this.skip(mark)) throw new Declined();
  }

  private skipWord(word: string): boolean {
    if (!this.units.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  private value(depth: number): Value {
    if (depth > DEEPEST) throw new Declined();
    const first = this.peek();
    if (first === QUOTE) return this.string();
    if (first === OPEN_ARRAY) return this.array(depth + 1);
    if (first === OPEN_OBJECT) return this.object(depth + 1);
    const start = (NUMERAL.lastIndex = this.at);
    if (NUMERAL.test(this.units)) return decimalValue(this.units, start, (this.at = NUMERAL.lastIndex));
    if (this.skipWord('true')) return true;
    if (this.skipWord('false')) return false;
    if (this.skipWord('null')) return NULL;
    throw new Declined();
  }

  private string(): Text {
    this.expect(QUOTE);
    const { units, at: start } = this;
    let end = start, isPlain = true, isNarrow = true;
    for (let unit; (unit = units.charCodeAt(end)) !== QUOTE; end += unit === BACKSLASH ? 2 : 1) {
      if (!(unit >= 0x20)) throw new Declined();
      if (unit === BACKSLASH) isPlain = false;
      if (unit >= 0xd800) isNarrow = false;
    }
    this.at = end + 1;
    if (isPlain) return (isNarrow ? narrowText : textFrom)(detached(units.slice(start, end), units.length));
    return textFrom(JSON.parse(units.slice(start - 1, end + 1)) as string);
  }

  private array(depth: number): List {
    this.at++;
    if (this.skip(CLOSE_ARRAY)) return EMPTY_LIST;
    const base = this.count;
    do this.push(this.value(depth));
    while (this.skip(COMMA));
    this.expect(CLOSE_ARRAY);
    return List.of(this.popTo(base));
  }

  private object(depth: number): Dict {
    this.at++;
    if (this.skip(CLOSE_OBJECT)) return EMPTY_DICT;
    const base = this.count;
    do {
      this.push(this.string());
      this.expect(COLON);
      this.push(this.value(depth));
    } while (this.skip(COMMA));
    this.expect(CLOSE_OBJECT);
    return Dict.of(this.popTo(base));
  }

  private push(part: Value): void {
    this.parts[this.count++] = part;
  }

  private popTo(base: number): Value[] {
    const popped = this.parts.slice(base, this.count);
    this.count = base;
    return popped;
  }
}

function unlessDeclined(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch (error) {
    // A SyntaxError comes from `JSON.parse`, for a bad escape in a string.
    if (error instanceof Declined || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export const JSON_TEXT: Natives = {
  parse: (text) =>
    asText(text).length > LONGEST ? undefined : unlessDeclined(() => [OK, new Reader(unitsOf(asText(text))).whole()]),
  encode: (value) => unlessDeclined(() => textFrom(encoded(value))),
};

/**
 * `Json.parse` and `Json.encode`. Faults and deep nesting are left to the library. The engine's own JSON will not do,
 * because its objects put keys that look like numbers first.
 */
import { Dict, EMPTY_DICT } from '../values/dict.js';
import { asText } from '../values/expect.js';
import { List } from '../values/list.js';
import { detached } from '../values/run.js';
import { isText, textFrom, unitsOf, type Text } from '../values/text.js';
import { OK, symbol, type Value } from '../values/value.js';
import type { Natives } from './index.js';

const NULL = symbol('null');
const DEEPEST = 100;
/** Longer texts are left to the library, which knows how long a list may be. */
const LONGEST = 2 ** 26;
const NUMERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const [QUOTE, COMMA, COLON, BACKSLASH] = [...'",:\\'].map((mark) => mark.charCodeAt(0));
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((mark) => mark.charCodeAt(0));

/** Thrown to give up, so that the library's Theta version handles the input. Nothing has had an effect by then. */
class Declined extends Error {}

class Reader {
  private at = 0;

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
    if (this.peek() === QUOTE) return this.string();
    if (this.skip(OPEN_ARRAY)) return this.array(depth + 1);
    if (this.skip(OPEN_OBJECT)) return this.object(depth + 1);
    const start = (NUMERAL.lastIndex = this.at);
    if (NUMERAL.test(this.units)) return Number(this.units.slice(start, (this.at = NUMERAL.lastIndex)));
    if (this.skipWord('true')) return true;
    if (this.skipWord('false')) return false;
    if (this.skipWord('null')) return NULL;
    throw new Declined();
  }

  private string(): Text {
    this.expect(QUOTE);
    const { units, at: start } = this;
    let end = start, isPlain = true;
    for (let unit; (unit = units.charCodeAt(end)) !== QUOTE; end += unit === BACKSLASH ? 2 : 1) {
      if (!(unit >= 0x20)) throw new Declined();
      if (unit === BACKSLASH) isPlain = false;
    }
    this.at = end + 1;
    if (isPlain) return textFrom(detached(units.slice(start, end), units.length));
    return textFrom(JSON.parse(units.slice(start - 1, end + 1)) as string);
  }

  private array(depth: number): List {
    const items: Value[] = [];
    if (this.skip(CLOSE_ARRAY)) return List.of(items);
    do items.push(this.value(depth));
    while (this.skip(COMMA));
    this.expect(CLOSE_ARRAY);
    return List.of(items);
  }

  private object(depth: number): Dict {
    let members = EMPTY_DICT;
    if (this.skip(CLOSE_OBJECT)) return members;
    do {
      const key = this.string();
      this.expect(COLON);
      members = members.put(key, this.value(depth));
    } while (this.skip(COMMA));
    this.expect(CLOSE_OBJECT);
    return members;
  }
}

function quoted(text: Value): string {
  const units = unitsOf(asText(text));
  for (let index = 0; index < units.length; index++) {
    const unit = units.charCodeAt(index);
    if (unit < 0x20 || unit === QUOTE || unit === BACKSLASH) return JSON.stringify(units);
  }
  return `"${units}"`;
}

function encoded(value: Value, depth: number): string {
  if (typeof value === 'number') return Number.isFinite(value) ? `${value}` : 'null';
  if (isText(value)) return quoted(value);
  if (typeof value === 'boolean') return `${value}`;
  if (value === NULL) return 'null';
  if (depth > DEEPEST) throw new Declined();
  let parts = '';
  if (value instanceof List) {
    for (let index = 0; index < value.length; index++) parts += (parts && ',') + encoded(value.at(index), depth + 1);
    return `[${parts}]`;
  }
  if (!(value instanceof Dict)) throw new Declined();
  for (const pair of value.entries()) parts += `${parts && ','}${quoted(pair.key)}:${encoded(pair.value, depth + 1)}`;
  return `{${parts}}`;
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
  encode: (value) => unlessDeclined(() => textFrom(encoded(value, 0))),
};

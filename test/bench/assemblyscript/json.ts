// AssemblyScript's library has no JSON. This reader trusts its input and knows only the escapes \" and \\.
const QUOTE = 34, COMMA = 44, BACKSLASH = 92;

export abstract class Value {
  abstract write(out: Writer): void;
}

export class Writer {
  private units: Array<u16> = [];

  unit(code: i32): void {
    this.units.push(u16(code));
  }

  raw(text: string): void {
    for (let i = 0; i < text.length; i++) this.unit(text.charCodeAt(i));
  }

  quoted(text: string): void {
    this.unit(QUOTE);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === QUOTE || code === BACKSLASH) this.unit(BACKSLASH);
      this.unit(code);
    }
    this.unit(QUOTE);
  }

  toString(): string {
    return String.UTF16.decodeUnsafe(this.units.dataStart, this.units.length * 2);
  }
}

export class Keyword extends Value {
  constructor(public word: string) { super(); }
  write(out: Writer): void { out.raw(this.word); }
}

export const NULL = new Keyword('null'), TRUE = new Keyword('true'), FALSE = new Keyword('false');

export class Numeral extends Value {
  constructor(public n: f64) { super(); }
  write(out: Writer): void { out.raw(this.n === f64(i32(this.n)) ? i32(this.n).toString() : this.n.toString()); }
}

export class Text extends Value {
  constructor(public text: string) { super(); }
  write(out: Writer): void { out.quoted(this.text); }
}

export class Items extends Value {
  constructor(public items: Value[]) { super(); }

  write(out: Writer): void {
    out.raw('[');
    for (let i = 0; i < this.items.length; i++) {
      if (i > 0) out.unit(COMMA);
      this.items[i].write(out);
    }
    out.raw(']');
  }
}

export class Members extends Value {
  private members: Map<string, Value> = new Map();

  set(key: string, value: Value): Members {
    this.members.set(key, value);
    return this;
  }

  write(out: Writer): void {
    const keys = this.members.keys(), values = this.members.values();
    out.raw('{');
    for (let i = 0; i < keys.length; i++) {
      if (i > 0) out.unit(COMMA);
      out.quoted(keys[i]);
      out.raw(':');
      values[i].write(out);
    }
    out.raw('}');
  }
}

class Reader {
  private at: i32 = 0;
  constructor(private text: string) {}

  private peek(): i32 {
    return this.text.charCodeAt(this.at);
  }

  private skip(mark: string): bool {
    while (this.peek() <= 32) this.at++;
    const isThere = this.peek() === mark.charCodeAt(0);
    if (isThere) this.at += mark.length;
    return isThere;
  }

  private restOfString(): string {
    let made = '', start = this.at;
    for (; this.peek() !== QUOTE; this.at++) {
      if (this.peek() !== BACKSLASH) continue;
      made += this.text.substring(start, this.at);
      start = ++this.at;
    }
    const rest = this.text.substring(start, this.at++);
    return made.length === 0 ? rest : made + rest;
  }

  value(): Value {
    if (this.skip('"')) return new Text(this.restOfString());
    if (this.skip('[')) {
      const items: Value[] = [];
      for (; !this.skip(']'); this.skip(',')) items.push(this.value());
      return new Items(items);
    }
    if (this.skip('{')) {
      const members = new Members();
      for (; this.skip('"'); this.skip(',')) {
        const key = this.restOfString();
        this.skip(':');
        members.set(key, this.value());
      }
      this.skip('}');
      return members;
    }
    if (this.skip('null')) return NULL;
    if (this.skip('true')) return TRUE;
    if (this.skip('false')) return FALSE;
    const start = this.at;
    while (this.peek() > COMMA && this.peek() <= 57) this.at++;
    return new Numeral(parseFloat(this.text.substring(start, this.at)));
  }
}

export function parse(text: string): Value {
  return new Reader(text).value();
}

export function encode(value: Value): string {
  const out = new Writer();
  value.write(out);
  return out.toString();
}

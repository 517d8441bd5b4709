import { Dict } from './dict.js';
import { asText } from './expect.js';
import { List } from './list.js';
import { callOwn } from './own-methods.js';
import { isText, textFrom, unitsOf, type Text } from './text.js';
import { Sym, VOID, type Value } from './value.js';

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const NEEDS_ESCAPE = /[\\']|[^ -\uFFFF]/g;
const NAME = /^[A-Za-z_][A-Za-z0-9_]*$/;

function quoted(text: Text): string {
  const escape = (unit: string): string => ESCAPES[unit] ?? `\\u{${unit.charCodeAt(0).toString(16).toUpperCase()}}`;
  return `'${unitsOf(text).replace(NEEDS_ESCAPE, escape)}'`;
}

/** A compound value that is partly shown. */
class Open {
  next = 0;
  outer: Open | null = null;

  /** `before` gives what stands between a part and the one before it. */
  constructor(
    readonly opening: string,
    readonly parts: readonly Value[],
    readonly closing: string,
    readonly before: (index: number) => string = comma,
  ) {}
}

function comma(index: number): string {
  return index === 0 ? '' : ', ';
}

/** String keys go into the labels. Any other key is shown like a value, in brackets. */
function openDict(dict: Dict): Open {
  const parts: Value[] = [];
  const labels: string[] = [];
  dict.entries().forEach(({ key, value }, index) => {
    if (isText(key)) {
      labels.push(`${comma(index)}${NAME.test(unitsOf(key)) ? unitsOf(key) : quoted(key)}: `);
    } else {
      labels.push(`${comma(index)}[`, ']: ');
      parts.push(key);
    }
    parts.push(value);
  });
  return new Open('{ ', parts, ' }', (index) => labels[index]);
}

function outermost(value: Value): string | Open {
  if (isText(value)) return quoted(value);
  if (typeof value !== 'object') return String(value);
  if (value instanceof Sym) return `:${value.name}`;
  if (value instanceof List) return new Open('[', value.toArray(), ']');
  if (value instanceof Dict) return value.size === 0 ? '{}' : openDict(value);
  if (!Array.isArray(value)) return value === VOID ? 'void' : '<function>';
  const { isTuple, name, labels, own } = value[0];
  if (own.show !== null) return unitsOf(asText(callOwn(own.show, [value])));
  const fields = value.slice(1) as Value[];
  if (isTuple) return new Open('{ ', fields, ' }');
  if (fields.length === 0) return `@${name} {}`;
  return new Open(`@${name} { `, fields, ' }', (index) => `${comma(index)}${labels[index]}: `);
}

/** What one would type to get the value. It keeps a stack of its own, so depth is no limit. */
export function show(value: Value): string {
  let shown = '';
  let top: Open | null = new Open('', [value], '');
  while (top !== null) {
    if (top.next === top.parts.length) {
      shown += top.closing;
      top = top.outer;
      continue;
    }
    shown += top.before(top.next);
    const part: string | Open = outermost(top.parts[top.next++]);
    shown += typeof part === 'string' ? part : part.opening;
    if (typeof part !== 'string') [part.outer, top] = [top, part];
  }
  return shown;
}

/** As `show`, but a String stands as it is. */
export function toText(value: Value): Text {
  if (typeof value === 'number') return String(value);
  return isText(value) ? value : textFrom(show(value));
}

/** Names a value's kind for an error message. */
export function describe(value: Value): string {
  if (typeof value === 'number') return 'a Number';
  if (typeof value === 'boolean') return 'a Boolean';
  if (isText(value)) return 'a String';
  if (value instanceof Sym) return `the symbol :${value.name}`;
  if (value instanceof List) return 'a List';
  if (value instanceof Dict) return 'a Dict';
  if (Array.isArray(value)) return value[0].isTuple ? `a Tuple of ${value.length - 1}` : `the struct ${value[0].name}`;
  return value === VOID ? 'void' : 'a Function';
}

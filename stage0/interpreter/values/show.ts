import { Dict } from './dict.js';
import { List } from './list.js';
import { isText, textFrom, unitsOf, type Text } from './text.js';
import { Sym, VOID, type Value } from './value.js';

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const NEEDS_ESCAPE = /[\\']|[^ -\uFFFF]/g;
const NAME = /^[A-Za-z_][A-Za-z0-9_]*$/;

function quoted(text: Text): string {
  const escape = (unit: string): string => ESCAPES[unit] ?? `\\u{${unit.charCodeAt(0).toString(16).toUpperCase()}}`;
  return `'${unitsOf(text).replace(NEEDS_ESCAPE, escape)}'`;
}

/** Finished text, or a value still to be shown. */
type Piece = string | { readonly value: Value };

function enclosed(open: string, parts: Piece[][], close: string): Piece[] {
  return [open, ...parts.flatMap((part, index) => (index === 0 ? part : [', ', ...part])), close];
}

function keyPieces(key: Value): Piece[] {
  if (!isText(key)) return ['[', { value: key }, ']'];
  return [NAME.test(unitsOf(key)) ? unitsOf(key) : quoted(key)];
}

/** Shows the outermost level. */
function pieces(shown: Value): string | Piece[] {
  if (isText(shown)) return quoted(shown);
  if (typeof shown !== 'object') return String(shown);
  if (shown instanceof Sym) return `:${shown.name}`;
  if (shown instanceof List) return enclosed('[', shown.toArray().map((value) => [{ value }]), ']');
  if (shown instanceof Dict) {
    if (shown.size === 0) return '{}';
    return enclosed('{ ', shown.entries().map(({ key, value }) => [...keyPieces(key), ': ', { value }]), ' }');
  }
  if (!Array.isArray(shown)) return shown === VOID ? 'void' : '<function>';
  const [{ isTuple, name, labels }, ...fields] = shown;
  if (isTuple) return enclosed('{ ', fields.map((value) => [{ value }]), ' }');
  if (fields.length === 0) return `@${name} {}`;
  return enclosed(`@${name} { `, fields.map((value, index) => [`${labels[index]}: `, { value }]), ' }');
}

/** What one would type to get the value. */
export function show(value: Value): string {
  const pending: Piece[] = [{ value }];
  let shown = '';
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const level = typeof next === 'string' ? next : pieces(next.value);
    if (typeof level === 'string') shown += level;
    else for (let index = level.length - 1; index >= 0; index--) pending.push(level[index]);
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

/** Finds where a part of a JSON text is written, which `JSON.parse` does not tell. */
import type { Span } from '../../syntax/tree.js';

/** The keys and indices that lead from the top of a JSON value to one of its parts. */
export type JsonPath = readonly (string | number)[];

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]]|[^\s,:"{}[\]]+/g;

/** The first token of the value at `path` in valid JSON, or its key. Of a repeated key, the last one counts. */
export function spanInJson(text: string, path: JsonPath, part: 'key' | 'value'): Span {
  // For each open bracket: an array's next index, an object's present key, or `null` where a key is due.
  const open: (string | number | null)[] = [];
  const isAtPath = (): boolean => open.length === path.length && open.every((step, i) => step === path[i]);
  let found: Span = { start: 0, end: 0 };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const closes = token === '}' || token === ']';
    const isKey = !closes && open.at(-1) === null;
    if (isKey) open[open.length - 1] = JSON.parse(token) as string;
    if (closes) open.pop();
    else if (isKey === (part === 'key') && isAtPath()) found = { start: index, end: index + token.length };
    if (token === '{' || token === '[') open.push(token === '[' ? 0 : null);
    else if (!isKey && open.length > 0) {
      const step = open.pop();
      open.push(typeof step === 'number' ? step + 1 : null);
    }
  }
  return found;
}

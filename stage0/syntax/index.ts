import * as build from './build.js';
import { SourceError } from './error.js';
import { parse } from './generated/parser.js';
import { Layout } from './layout.js';
import type { Module, Script } from './tree.js';

export { NESTING_LIMIT } from './brackets.js';
export { decodeSource, SIZE_LIMIT } from './decode.js';
export { lineAndColumn, SourceError } from './error.js';
export type * from './tree.js';

function parseFrom(startRule: 'Module' | 'Script', text: string): unknown {
  try {
    return parse(text, { startRule, build, layout: new Layout(text) });
  } catch (error) {
    // Text within the nesting limit can still exhaust a small stack, such as a browser's.
    if (error instanceof RangeError) throw new SourceError('this text is nested too deeply for the stack', text, 0);
    throw error;
  }
}

/** Parses a file's text, as `decodeSource` gives it. Throws a `SourceError` at the first fault. */
export function parseModule(text: string): Module {
  return parseFrom('Module', text) as Module;
}

/** Parses statements and declarations that stand outside any capsule. Throws a `SourceError` at the first fault. */
export function parseStatements(text: string): Script {
  return parseFrom('Script', text) as Script;
}

/** The formatter. It touches no Node API. */
import { parseModule, SourceError } from '../../syntax/index.js';
import type { Module } from '../../syntax/tree.js';
import { file } from './declarations.js';
import { render } from './docs.js';
import { sameTree } from './same-tree.js';
import { Source } from './source.js';

/** The formatter keeps some of the line breaks that it finds, its own included, so it repeats until nothing changes. */
const MOST_PASSES = 10;

interface Reading {
  readonly source: Source;
  readonly module: Module;
}

function read(text: string): Reading {
  return { module: parseModule(text), source: new Source(text) };
}

function commentsOf({ source }: Reading): string {
  return JSON.stringify(source.comments.map(({ text }) => text).sort());
}

/** Parses formatted text again. Gives `undefined` unless it has the same tree and comments as the original. */
function reread(text: string, original: Reading): Reading | undefined {
  try {
    const reading = read(text);
    const isSame = sameTree(original.module, reading.module) && commentsOf(original) === commentsOf(reading);
    return isSame ? reading : undefined;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function settle(original: Reading): string {
  let reading: Reading | undefined = original;
  for (let pass = 1; reading; pass++) {
    const text = render(file(reading.source, reading.module));
    if (text === reading.source.text) return text;
    reading = reread(text, original);
    if (reading && pass === MOST_PASSES) return text;
  }
  const hint = 'This is a fault in Theta itself. Please report it, with the file.';
  throw new SourceError('this file cannot be formatted without changing its meaning', original.source.text, 0, hint);
}

/**
 * A file's text in the one style, with the same tree and the same comments. If its first line ends in CRLF, all do.
 * Throws a `SourceError`, whose text has LF line ends, if it cannot be parsed.
 */
export function formatSource(text: string): string {
  const plain = text.replace(/\r\n?/g, '\n');
  try {
    const formatted = settle(read(plain));
    return /^[^\r\n]*\r\n/.test(text) ? formatted.replaceAll('\n', '\r\n') : formatted;
  } catch (error) {
    if (error instanceof RangeError) throw new SourceError('this text is nested too deeply for the stack', plain, 0);
    throw error;
  }
}

import { fileError } from '../host/diagnostics.js';
import { LineIndex } from '../host/sources/lines.js';
import type { Diagnostic } from '../host/types.js';
import { faultOf } from '../host/sources/workspace.js';
import { SourceError } from '../syntax/index.js';

/** Throws again whatever is not a `SourceError`. */
export function syntaxError(file: string, error: unknown): Diagnostic {
  if (!(error instanceof SourceError)) throw error;
  const { message, hint, offset } = faultOf(error);
  const place = error.text === '' ? undefined : new LineIndex(error.text).place(offset, offset);
  return { ...fileError(file, message, hint), place };
}

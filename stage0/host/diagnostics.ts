import type { CheckResult, Diagnostic, Ending, Frame } from './types.js';
import { Status } from './types.js';

export function verdict(diagnostics: readonly Diagnostic[]): CheckResult {
  return { ok: diagnostics.every(({ severity }) => severity !== 'error'), diagnostics };
}

/** An error about a file as a whole. */
export function fileError(file: string, message: string, hint?: string): Diagnostic {
  return { severity: 'error', file, message, notes: [], hint };
}

export function failed(message: string, trace: readonly Frame[] = []): Ending {
  return { status: Status.runtimeError, failure: { message, trace } };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Thrown for a program that an engine will not start. */
export class Refusal extends Error {
  constructor(
    message: string,
    private readonly hint?: string,
    private readonly where?: Pick<Diagnostic, 'file' | 'place'>,
  ) {
    super(message);
  }

  /** `file` is the program's entry file or module. */
  toDiagnostic(file: string): Diagnostic {
    return { ...fileError(file, this.message, this.hint), ...this.where };
  }
}

/** Refuses a program if any of its externs, given by their full names, are missing. */
export function requireExterns(missing: readonly string[]): void {
  if (missing.length === 0) return;
  const names = [...new Set(missing)].sort().map((name) => `\`${name}\``).join(', ');
  throw new Refusal(`the host does not supply ${names}`, 'Give externs with `--host FILE.mjs`.');
}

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

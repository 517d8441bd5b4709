/** A break is something that the release did and today's product does not. */
import { compareOutcomes, type Outcome } from '../../stage0/fuzz/outcome.js';
import type { Diagnostic, OptimizationLevel } from './product.js';

export interface Break {
  /** The name by which `corrections.ts` would list it. */
  readonly name: string;
  /** The same for breaks that probably have one cause. */
  readonly kind: string;
  readonly detail: string;
  /** The errors, when today's checker refuses the program. */
  readonly errors?: readonly Diagnostic[];
  /** The program's entry file. */
  readonly text?: string;
  /** Where that file lies, if it is one of the release's. */
  readonly path?: string;
}

export type Symptom = Pick<Break, 'kind' | 'detail' | 'errors'>;

export interface PartResult {
  /** What was compared, such as "120 programs, 40 of them also as wasm". */
  readonly compared: string;
  readonly breaks: readonly Break[];
}

export const ENGINES = ['interp', 'wasm'] as const;
export type Engine = (typeof ENGINES)[number];

/** Every program is checked. For each engine: how many of a part's programs, from its start, also run there. */
export interface Depth extends Readonly<Record<Engine, number>> {
  readonly level: OptimizationLevel;
}

function withoutSpecifics(message: string): string {
  return message.split('\n')[0].replace(/`[^`]*`/g, '`…`').replace(/\d+/g, 'N');
}

export function refusal(diagnostics: readonly Diagnostic[]): Symptom | undefined {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return undefined;
  return { kind: `refused: ${withoutSpecifics(errors[0].message)}`, detail: errors[0].message, errors };
}

export function crash(step: string, message: string): Symptom {
  return { kind: `${step} fails: ${withoutSpecifics(message)}`, detail: message };
}

export function difference(engine: string, expected: Outcome, actual: Outcome): Symptom | undefined {
  const found = compareOutcomes(expected, actual);
  return found && { kind: `${engine} gives another ${found.part}`, detail: found.detail };
}

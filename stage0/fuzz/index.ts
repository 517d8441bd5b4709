/** `theta-lang/fuzz`: the generator, the comparison and whole campaigns. */
import { interpret } from '../host/api/run.js';
import type { Outcome } from './outcome.js';

export { fuzz, type FuzzOptions, replay, type ReplayOptions } from './campaign.js';
export type { Finding } from './findings.js';
export { compareOutcomes, type Difference, type Outcome } from './outcome.js';
export { type GeneratedProgram, programFromSeed, programs } from './programs.js';
export { findingFile, progressLine, replayCommand, summary } from './report.js';
export type { Fault, Step } from './steps.js';
export type { Tally, Uses } from './tally.js';

/** What the interpreter makes of a program of one file; nothing if the checker rejects it. */
export async function expectedOutcome(text: string): Promise<Outcome | undefined> {
  const { status, stdout, stderr, diagnostics } = await interpret({ file: 'Main.th', sources: { 'Main.th': text } });
  return diagnostics.some(({ severity }) => severity === 'error') ? undefined : { status, stdout, stderr };
}

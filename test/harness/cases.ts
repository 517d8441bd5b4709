/**
 * A case is a `.th` file that says in comments what must happen:
 *
 *   // expect: TEXT           the next line of standard output
 *   // expect panic: TEXT     exit 70, and the first line of the error holds TEXT
 *   // expect error           the first error is on this line
 *   // expect error: TEXT     an error on this line holds TEXT in its message, notes or hint
 *   // expect warning: TEXT   the same for a warning
 *   // entry: NAME            start here, not at `main`
 *   // stdin: TEXT            the next line of standard input
 *   // engines: a,b           only these engines
 *
 * Unless a bare `// expect error` is used, there may be no other diagnostics. A file that expects nothing is a helper.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Engine, ENGINES } from '../../stage0/host/api/options.js';
import type { Diagnostic } from '../../stage0/host/types.js';

export interface ExpectedDiagnostic {
  readonly severity: Diagnostic['severity'];
  readonly line: number;
  readonly text?: string;
}

export interface Case {
  readonly file: string;
  readonly entry?: string;
  readonly stdin: string;
  readonly stdout: string;
  readonly panic?: string;
  readonly diagnostics: readonly ExpectedDiagnostic[];
  /** It is only checked: it has an error, or it expects nothing but warnings. */
  readonly isStatic: boolean;
  readonly engines: readonly Engine[];
}

const DIAGNOSTIC = /\/\/ expect (error|warning)(?:: ?(.*?))?\s*(?=\/\/ expect|$)/g;

export function parseCase(file: string, source: string): Case | undefined {
  if (!source.includes('// expect')) return undefined;
  const all = (word: string): string[] => [...source.matchAll(new RegExp(`// ${word}: ?(.*)$`, 'gm'))].map((m) => m[1]);
  const lines = (word: string): string => all(word).map((line) => `${line}\n`).join('');
  const diagnostics = source.split(/\r\n?|\n/).flatMap((text, i) =>
    [...text.matchAll(DIAGNOSTIC)].map((m) => ({ severity: m[1] as Diagnostic['severity'], line: i + 1, text: m[2] })));
  const [stdout, [panic]] = [lines('expect'), all('expect panic')];
  const expectsRun = stdout !== '' || panic !== undefined;
  if (!expectsRun && diagnostics.length === 0) throw new Error(`${file}: its \`// expect\` is of no known form`);
  const named = all('engines')[0]?.split(',').map((name) => name.trim());
  const unknown = named?.find((name) => !ENGINES.includes(name as Engine));
  if (unknown !== undefined) throw new Error(`${file}: there is no engine \`${unknown}\``);
  const isStatic = !expectsRun || diagnostics.some(({ severity }) => severity === 'error');
  const engines = (named as Engine[] | undefined) ?? ENGINES;
  return { file, entry: all('entry')[0], stdin: lines('stdin'), stdout, panic, diagnostics, isStatic, engines };
}

/** The case in a file, or all those in and below a folder. */
export function casesAt(path: string): Case[] {
  if (statSync(path).isDirectory()) return readdirSync(path).sort().flatMap((name) => casesAt(join(path, name)));
  const found = path.endsWith('.th') ? parseCase(path, readFileSync(path, 'utf8')) : undefined;
  return found ? [found] : [];
}

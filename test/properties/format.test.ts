/** Over generated programs with comments and line breaks put in: formatting keeps all that matters, and settles. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from '../../stage0/fuzz/programs.js';
import { parseModule, SourceError } from '../../stage0/syntax/index.js';
import { formatSource } from '../../stage0/tools/format/index.js';
import { tokensOf } from '../../stage0/tools/repl/tokens.js';

const RUNS = Number(process.env.FORMAT_RUNS ?? 60);
const BREAK_AFTER = /([([{,;=|&+*]|->|=>|\belse|\bmatch|\bif)\s*$/;
const BREAK_BEFORE = /^\s*([)\]},\n]|=>|else\b|\.[a-z]|&&|\|\|)/;

const insertions = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(7)), { minLength: 1, maxLength: 60, size: 'max' });

/** The offsets between tokens at which space may stand. */
function gapsIn(text: string): number[] {
  const inToken = new Uint8Array(text.length + 1);
  for (const { start, end } of tokensOf(text)) inToken.fill(1, start + 1, end + Number(text[end - 1] === '\n'));
  const gaps = [...text.matchAll(/(?=[\s,)\]}])|(?<=[([{,])/g)].map(({ index }) => index);
  return gaps.filter((at) => !inToken[at]);
}

function withComments(text: string, chosen: readonly [number, number][]): string {
  const gaps = gapsIn(text);
  const places = [...new Map(chosen.map(([pick, form]) => [gaps[pick % gaps.length], form]))];
  return places.sort(([a], [b]) => b - a).reduce((sofar, [at, form]) => {
    const mayBreak = BREAK_AFTER.test(text.slice(Math.max(0, at - 9), at)) || BREAK_BEFORE.test(text.slice(at, at + 9));
    const note = `note${at}.`;
    const breaking = [` // ${note}\n`, `\n// ${note}\n`, `\n\n/// ${note}\n\n`, ` /- ${note}\n -/ `, '\n', '\n\n'];
    const added = (mayBreak && breaking[form]) || ` /- ${note} -/ `;
    return sofar.slice(0, at) + added + sofar.slice(at);
  }, text);
}

/** Written apart from the formatter's own safeguard, so that the two check each other. */
function meaningOf(text: string): string {
  const { links, capsules } = parseModule(text);
  const imports = capsules.flatMap(({ members }) => members.filter(({ kind }) => kind === 'Link'));
  return JSON.stringify([...links, ...imports, ...capsules], (key, value) => {
    if (key === 'condition' && value.kind === 'Group') return value.value;
    if (key === 'members') return value.filter(({ kind }: { kind: string }) => kind !== 'Link');
    if (key === 'text' && value === 'Enum') return 'Symbol';
    return key === 'at' || key === 'group' ? undefined : Object.is(value, -0) ? '-0' : value;
  });
}

function parses(text: string): boolean {
  try {
    return parseModule(text) !== undefined;
  } catch (error) {
    if (error instanceof SourceError) return false;
    throw error;
  }
}

test('the tree and the comments stay, and a second run changes nothing', () => {
  const notes = (text: string) => text.match(/note\d+\./g)?.sort();
  const property = fc.property(programs, insertions, (program, chosen) => {
    const text = withComments(program.text, chosen);
    fc.pre(parses(text));
    const formatted = formatSource(text);
    expect(meaningOf(formatted)).toBe(meaningOf(text));
    expect(notes(formatted)).toEqual(notes(text));
    expect(formatSource(formatted)).toBe(formatted);
  });
  fc.assert(property, { seed: 6, numRuns: RUNS, maxSkipsPerRun: 2 });
});

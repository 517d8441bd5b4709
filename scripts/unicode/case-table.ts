/** The simple case mappings. */
import { CODE_POINTS } from './packing.js';

interface Run {
  first: number;
  last: number;
  stride: number;
  delta: number;
}

const FIRST_NON_ASCII = 0x80;
const RUNS_PER_LINE = 4;

function single(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined;
}

// JavaScript gives the full mappings. Where one of those is several code points, the simple mapping is the code point
// itself, with the two exceptions below.

/** U+0130, I with a dot, lowers to a plain i. */
function simpleLower(code: number): number {
  return code === 0x130 ? 0x69 : (single(String.fromCodePoint(code).toLowerCase()) ?? code);
}

/** A Greek letter with an iota below goes to its titlecase letter. */
function simpleUpper(code: number): number {
  const isItsTitlecase = (other: number): boolean =>
    /\p{Lt}/u.test(String.fromCodePoint(other)) && simpleLower(other) === code;
  return single(String.fromCodePoint(code).toUpperCase()) ?? [code + 8, code + 9].find(isItsTitlecase) ?? code;
}

function runsOf(convert: (code: number) => number): Run[] {
  const runs: Run[] = [];
  for (let code = FIRST_NON_ASCII; code < CODE_POINTS; code++) {
    const delta = convert(code) - code;
    if (delta === 0) continue;
    const run = runs.at(-1);
    const gap = code - (run?.last ?? 0);
    if (run?.delta === delta && (run.first === run.last ? gap <= 2 : gap === run.stride)) {
      run.last = code;
      run.stride = gap;
    } else {
      runs.push({ first: code, last: code, stride: 1, delta });
    }
  }
  return runs;
}

function listOf(runs: Run[]): string {
  const hex = (code: number): string => `0x${code.toString(16).toUpperCase()}`;
  const cells = runs.map((run) => `${hex(run.first)}, ${hex(run.last)}, ${run.stride}, ${run.delta},`);
  const lines: string[] = [];
  for (let i = 0; i < cells.length; i += RUNS_PER_LINE) {
    lines.push(`    ${cells.slice(i, i + RUNS_PER_LINE).join(' ')}`);
  }
  return `[\n${lines.join('\n')}\n  ]`;
}

export const caseTable = (): string => `\
/// The simple case mappings outside ASCII, as sorted runs of four numbers: first, last, stride and delta.
/// Every stride-th code point from first to last maps to itself plus delta.
capsule Theta.Internal.CaseTable {
  /// To upper case.
  upper<List<Number>> = ${listOf(runsOf(simpleUpper))}

  /// To lower case.
  lower<List<Number>> = ${listOf(runsOf(simpleLower))}
}
`;

import { expect, test } from 'vitest';
import type { Diagnostic } from '../../stage0/host/index.js';
import { parseCase } from '../harness/cases.js';
import { diagnosticFaults, runFaults } from '../harness/trial.js';

const caseOf = (source: string) => parseCase('a.th', source)!;

function found(line: number, message: string, severity: Diagnostic['severity'] = 'error'): Diagnostic {
  const place = { line, column: 1, endLine: line, endColumn: 1, lineText: '' };
  return { severity, file: 'a.th', place, message, notes: [] };
}

test('diagnostics must be exactly those expected', () => {
  const expected = caseOf('x // expect error: one\ny // expect warning: two');
  const right = [found(1, 'one'), found(2, 'two', 'warning')];
  expect(diagnosticFaults(expected, right)).toEqual([]);
  expect(diagnosticFaults(expected, right.slice(1))).toHaveLength(1);
  expect(diagnosticFaults(expected, [...right, found(1, 'one')])).toHaveLength(1);
  for (const wrong of [found(2, 'one'), found(1, 'other'), found(1, 'one', 'warning')]) {
    expect(diagnosticFaults(expected, [wrong, right[1]])).toHaveLength(2);
  }
});

test('a bare error speaks only of the first', () => {
  const expected = caseOf('x // expect error');
  expect(diagnosticFaults(expected, [found(1, 'a'), found(2, 'b')])).toEqual([]);
  expect(diagnosticFaults(expected, [found(2, 'b'), found(1, 'a')])).not.toEqual([]);
});

test('a run fails on its output, its status or its error', () => {
  const expected = caseOf('// expect: 1\n// expect panic: boom');
  const right = { status: 70, stdout: '1\n', stderr: 'error: boom\n', diagnostics: [] };
  expect(runFaults(expected, right)).toEqual([]);
  for (const change of [{ status: 71 }, { stdout: '1\n2\n' }, { stdout: '1' }, { stderr: 'error: other\n' }]) {
    expect(runFaults(expected, { ...right, ...change })).toHaveLength(1);
  }
});

test('a misspelt expectation is not skipped', () => {
  expect(() => caseOf('// expects: 1')).toThrow('no known form');
  expect(() => caseOf('// expect: 1\n// engines: wsam')).toThrow('wsam');
});

import { expect, test } from 'vitest';
import { type Diagnostic, renderDiagnostic, renderFailure } from '../../stage0/host/index.js';
import { LineIndex } from '../../stage0/host/sources/lines.js';

/** An error at the part of the text between « and ». */
function errorIn(marked: string): Diagnostic {
  const characters = [...marked];
  const place = new LineIndex(marked.replace(/[«»]/g, '')).place(characters.indexOf('«'), characters.indexOf('»') - 1);
  return { severity: 'error', file: 'a.th', place, message: 'wrong', notes: [] };
}

const excerptOf = (marked: string) => renderDiagnostic(errorIn(marked)).split('\n').slice(1, 3);

test('shows the place, the marked line, the notes and the hint', () => {
  expect(renderDiagnostic({ ...errorIn('😀\n  x = «yy» + 1\n'), notes: ['because'], hint: 'try this' })).toBe([
    'a.th:2:7: error: wrong',
    '  2 |   x = yy + 1',
    '    |       ^^',
    '  because',
    '  hint: try this',
    '',
  ].join('\n'));
});

test.each([
  ['tabs', '\tx\t«y»', '    x    y', '         ^'],
  ['wide characters', '日本 «語»', '日本 語', '     ^^'],
  ['astral characters', '😀𝒳«y»', '😀𝒳y', '   ^'],
  ['combining marks', 'e\u0301«y»', 'e\u0301y', ' ^'],
  ['control characters', '\x1b[2J«y»', '\uFFFD[2Jy', '    ^'],
  ['an empty span at the end', 'x =«»', 'x =', '   ^'],
  ['a span of several lines', 'a «bc\nd»', 'a bc', '  ^^'],
])('marks a line with %s', (_, marked, line, marks) => {
  expect(excerptOf(marked)).toEqual([`  1 | ${line}`, `    | ${marks}`]);
});

test('shows only the part of a long line that is round the mark', () => {
  const [line, marks] = excerptOf(`${'a'.repeat(100_000)}«X»${'b'.repeat(100_000)}`);
  expect(line).toMatch(/^ {2}1 \| …a{40}Xb{79}…$/);
  expect(marks.indexOf('^')).toBe(line.indexOf('X'));
});

test('colour adds nothing but colour', () => {
  const coloured = renderDiagnostic(errorIn('x «y»'), { colour: true });
  const [first, ...others] = coloured.split('\x1b');
  expect(others).not.toEqual([]);
  const plain = first + others.map((part) => part.replace(/^\[[\d;]+m/, '')).join('');
  expect(plain).toBe(renderDiagnostic(errorIn('x «y»')));
});

test('shows what is known of each call in a trace', () => {
  const location = { file: 'a.th', line: 2, column: 3 };
  const trace = [{ location, name: 'A.f', repeats: 5 }, { location }, { name: 'A.g' }];
  const text = renderFailure({ message: 'no', trace });
  expect(text).toBe('error: no\n  at a.th:2:3 in A.f (5 times)\n  at a.th:2:3\n  in A.g\n');
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { wantsColour } from '../../stage0/cli/terminal.js';

test.each([
  [true, 'xterm', '', true],
  [true, 'xterm', '1', false],
  [true, 'dumb', '', false],
  [false, 'xterm', '', false],
])('terminal %s, TERM %j, NO_COLOR %j: colour %s', (isTTY, term, noColour, expected) => {
  const before = process.stderr.isTTY;
  onTestFinished(() => {
    process.stderr.isTTY = before;
    vi.unstubAllEnvs();
  });
  process.stderr.isTTY = isTTY;
  vi.stubEnv('TERM', term).stubEnv('NO_COLOR', noColour);
  expect(wantsColour()).toBe(expected);
});

/** Which paths `--dir` lets through on Windows. Every engine, Wasmer too, asks this one check. */
import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import { permissionOf, type Platform } from '../../stage0/host/sandbox/node/grant.js';

const LINKS: Record<string, string> = {
  'C:\\work\\data\\deep': 'a\\b',
  'C:\\work\\data\\away': 'E:\\other',
};

/** A disk that has every folder and these links. Failing to give a real path makes the check follow them itself. */
const WINDOWS: Platform = {
  paths: win32,
  realPath: () => expect.fail(),
  linkTarget: (path) => LINKS[path] ?? expect.fail(),
  isFolder: () => true,
};

const permits = permissionOf({ folder: 'C:\\work', only: ['data', 'D:/', '\\\\server\\share\\in'] }, WINDOWS);

test.each([
  ['C:\\work\\data', true],
  ['c:/WORK/Data/new/file.txt', true],
  ['C:\\work\\data\\deep\\file.txt', true],
  ['D:\\anything', true],
  ['\\\\server\\share\\in\\file.txt', true],
  ['C:\\work', false],
  ['C:\\work\\database', false],
  ['C:\\work\\data\\..\\other', false],
  ['C:\\work\\data\\deep\\..\\..\\other', false],
  ['C:\\work\\data\\away\\file.txt', false],
  ['E:\\work\\data', false],
  ['\\\\server\\share\\out', false],
  ['\\\\server\\other\\in', false],
])('%s is granted: %s', (path, isGranted) => expect(permits(path, true)).toBe(isGranted));

test('a link that leads outside may itself be reached, to remove it', () => {
  expect([false, true].map((follows) => permits('C:\\work\\data\\away', follows))).toEqual([true, false]);
});

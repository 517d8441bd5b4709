/** Runs the `theta` code blocks of the README and the pages under docs/, and the programs in docs/examples/. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { check, ENGINES, renderDiagnostics } from '../../stage0/host/index.js';
import { Script } from '../../stage0/host/sources/script.js';
import { type Case, casesAt, parseCase } from '../harness/cases.js';
import { Trial } from '../harness/trial.js';

const BLOCK = /^( *)```theta\n(.*?)^\1```/gms;

const folder = mkdtempSync(join(tmpdir(), 'theta-docs-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function filesUnder(place: string, extension: string): string[] {
  const names = readdirSync(place, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith(extension)).sort().map((name) => join(place, name));
}

function blocksOf(page: string): { line: number; code: string }[] {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(BLOCK)].map((m) => ({ line: text.slice(0, m.index).split('\n').length, code: m[2] }));
}

async function expectToPass(found: Case): Promise<void> {
  const trial = new Trial(found);
  for (const engine of trial.engines(ENGINES)) expect((await trial.faults(engine)).join('\n'), engine).toBe('');
}

/** A block that expects nothing must still check. Statements are wrapped as `theta eval` wraps them. */
async function tryBlock(code: string): Promise<void> {
  const file = join(mkdtempSync(join(folder, 'block-')), 'example.th');
  writeFileSync(file, /^\s*capsule /m.test(code) ? code : new Script(code).text);
  const found = parseCase(file, code);
  if (found) await expectToPass(found);
  else expect(renderDiagnostics((await check(file)).diagnostics)).toBe('');
}

describe.concurrent('code blocks', () => {
  for (const page of ['README.md', ...filesUnder('docs', '.md')]) {
    // A block that starts with its file's name is part of a project, which tour.test.ts puts together.
    const whole = blocksOf(page).filter(({ code }) => !/^\/\/ \S+\.th\n/.test(code));
    for (const { line, code } of whole) test(`${page}:${line}`, () => tryBlock(code));
  }
});

describe.concurrent('examples', () => {
  // Those that do not say what they print are run by test/world/examples.test.ts.
  for (const found of casesAt('docs/examples')) test(found.file, () => expectToPass(found));
});

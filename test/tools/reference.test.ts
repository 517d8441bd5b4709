import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { standardCapsules } from '../../scripts/reference/capsules.js';
import { REFERENCE_FOLDER, referencePages } from '../../scripts/reference/pages.js';
import { renderDiagnostics, run } from '../../stage0/host/index.js';
import { project } from '../harness/cli.js';

const capsules = standardCapsules();
const examples = capsules.flatMap((capsule) => [capsule, ...capsule.members]).flatMap((entry) => entry.examples);

test('the reference is up to date', () => {
  const stored = readdirSync(REFERENCE_FOLDER).map((name) => {
    return [name, readFileSync(join(REFERENCE_FOLDER, name), 'utf8')];
  });
  expect(Object.fromEntries(stored), 'run `npm run reference`').toEqual(referencePages(capsules));
});

test.each(['interp', 'wasm'] as const)("the reference's examples hold on %s", async (engine) => {
  const functions = examples.map(({ code }, i) => `example${i} = () -> show(${code})`);
  const calls = examples.map((_, i) => `IO.println(example${i}())`);
  const sources = { 'Main.th': ['capsule Main {', ...functions, 'main = () -> {', ...calls, '}', '}'].join('\n') };
  const { status, stdout, stderr, diagnostics } = await run(
    { file: 'Main.th', sources, folder: project().folder },
    { engine, debug: true, files: ['.'], network: true },
  );
  expect([status, stderr + renderDiagnostics(diagnostics)]).toEqual([0, '']);
  expect(examples.length).toBeGreaterThan(200);
  expect(stdout.trimEnd().split('\n').map((shown, i) => ({ code: examples[i].code, shown }))).toEqual(examples);
});

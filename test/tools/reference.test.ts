import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { REFERENCE_FOLDER, referencePages } from '../../scripts/reference/pages.js';
import { renderDiagnostics } from '../../stage0/host/index.js';
import { claimsOf } from '../../stage0/tools/doc/comments.js';
import { describeLibrary } from '../../stage0/tools/doc/library.js';
import { namedEntries } from '../../stage0/tools/doc/model.js';
import { renderVerdict } from '../../stage0/tools/test/report.js';
import { runTests } from '../../stage0/tools/test/runner.js';
import { project } from '../harness/cli.js';

const library = describeLibrary();

test('the reference is up to date', () => {
  const stored = readdirSync(REFERENCE_FOLDER).map((name) => {
    return [name, readFileSync(join(REFERENCE_FOLDER, name), 'utf8')];
  });
  expect(Object.fromEntries(stored), 'run `npm run reference`').toEqual(referencePages(library));
});

test.each(['interp', 'wasm'] as const)("the reference's examples hold on %s", async (engine) => {
  const shown = library.capsules.flatMap((capsule) => [capsule, ...namedEntries(capsule)])
    .flatMap(({ comment }) => [...claimsOf(comment), ...comment.blocks]);
  let complaints = '';
  const { passed } = await runTests(library.capsules.map(({ name }) => resolve(`stdlib/${name}.th`)), {
    engine, examples: true, debug: true, files: ['.'], network: true, folder: project().folder,
    onVerdict: (verdict) => void (complaints += verdict.failure ? renderVerdict(verdict) : ''),
    onDiagnostics: (diagnostics) => void (complaints += renderDiagnostics(diagnostics)),
  });
  expect(complaints).toBe('');
  expect(shown.length).toBeGreaterThan(200);
  expect(passed).toBe(shown.length);
});

import { renderDiagnostics } from '../../stage0/host/index.js';
import { renderVerdict } from '../../stage0/tools/test/report.js';
import { runTests, type TestOptions } from '../../stage0/tools/test/runner.js';
import { project } from '../harness/cli.js';

/** Runs the tests among these files. Gives the tally, and the text that `theta test` would print. */
export async function report(files: Record<string, string>, options: Partial<TestOptions> = {}) {
  let text = '';
  const tally = await runTests(['.'], {
    ...options,
    folder: project(files).folder,
    onVerdict: (verdict) => void (text += renderVerdict(verdict).replace(/^ {5}/gm, '')),
    onDiagnostics: (diagnostics) => void (text += renderDiagnostics(diagnostics)),
  });
  return { ...tally, text };
}

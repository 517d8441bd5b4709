import { describe, expect, test } from 'vitest';
import { checkLibrary, ENGINES, renderDiagnostics } from '../stage0/host/index.js';
import { casesAt } from './harness/cases.js';
import { Trial } from './harness/trial.js';

describe.concurrent('cases', () => {
  for (const found of casesAt('test/cases')) {
    const trial = new Trial(found);
    const engines = trial.engines(ENGINES);
    test(`${found.file} [${found.isStatic ? 'check' : engines.join(', ')}]`, async () => {
      const faults: string[] = [];
      for (const engine of engines) faults.push(...(await trial.faults(engine)).map((fault) => `${engine}: ${fault}`));
      expect(faults.join('\n')).toBe('');
    });
  }
});

test('the whole standard library checks', async () => {
  expect(renderDiagnostics((await checkLibrary()).diagnostics)).toBe('');
});

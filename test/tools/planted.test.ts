/** The planted faults still fit the source. `npm run planted` finds out whether the fuzzer catches them. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FAULTS } from '../../scripts/planted/faults.js';
import { patched, withSwitches } from '../../scripts/planted/scratch.js';
import { stage1Program } from '../../stage0/host/driver/stage1-source.js';
import { check, renderDiagnostics } from '../../stage0/host/index.js';

const read = (path: string): string => readFileSync(path, 'utf8');

test.each(FAULTS)('the text of the fault $name is in its file once', (fault) => {
  expect(patched(read(fault.file), fault, fault.wrong)).not.toBe(read(fault.file));
});

test('stage1 is well typed with its faults behind their switches', async () => {
  const names = readdirSync('stage1', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.th'));
  const paths = names.map((name) => `stage1/${name.replaceAll('\\', '/')}`);
  const sources = { ...Object.fromEntries(paths.map((path) => [path, read(path)])), ...withSwitches(FAULTS, read) };
  const { diagnostics } = await check({ ...stage1Program('Main'), sources });
  expect(renderDiagnostics(diagnostics.filter(({ severity }) => severity === 'error'))).toBe('');
});

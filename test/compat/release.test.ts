/** The quick part of `npm run compat`: today's product against a record of the release. */
import { afterAll, expect, test } from 'vitest';
import { BatchRunner } from '../../scripts/compat/batch-runner.js';
import { CORRECTIONS } from '../../scripts/compat/corrections.js';
import { unreadableToday } from '../../scripts/compat/formats.js';
import { breaksAmong, type Specimen } from '../../scripts/compat/generated.js';
import { TODAY } from '../../scripts/compat/product.js';
import { readSnapshot } from '../../scripts/compat/snapshot.js';
import { missingFromToday } from '../../scripts/compat/surface.js';
import { mainOf } from '../harness/cli.js';

const { surface, artefacts, specimens } = readSnapshot();
const today = new BatchRunner(TODAY);
afterAll(() => today.close());

const breaksOf = (some: readonly Specimen[]) => breaksAmong(today, some, 0, () => true);

test('every export, command, flag and library member is still there', async () => {
  expect(surface).toEqual(expect.arrayContaining(['theta run --engine wasmer', 'theta-lang: type RunOptions.stdin']));
  const missing = await missingFromToday([...surface, 'theta run --never-offered']);
  expect(missing.map(({ name }) => name)).toEqual(['theta run --never-offered']);
});

test('a module with theta.interface 1, a #v1= link and a saved draft still open', async () => {
  expect(await unreadableToday(artefacts)).toEqual([]);
  expect(await unreadableToday({ ...artefacts, fragment: '#v1=AAAA' })).toMatchObject([{ name: '#v1= link' }]);
});

test('generated programs and mutants give what they gave, interpreted and compiled', async () => {
  expect(specimens.length).toBeGreaterThan(30);
  expect(await breaksOf(specimens.filter(({ name }) => !(name in CORRECTIONS)))).toEqual([]);
});

test('a refusal, other output and another status are breaks, each of its own program; a warning is none', async () => {
  const expected = { status: 0, stdout: '1\n', stderr: '' };
  const specimen = (name: string, body: string) => ({ name, number: 0, text: mainOf(body), expected });
  const breaks = await breaksOf([
    specimen('warns', 'IO.println(match 1 { _ -> 1, 2 -> 2 })'),
    specimen('ill-typed', "IO.println(1 - 'a')"),
    specimen('unparsed', 'IO.println(1 +)'),
    specimen('prints', 'IO.println(2)'),
    specimen('exits', '{ IO.println(1); System.exit(3) }'),
  ]);
  expect(Object.fromEntries(breaks.map(({ name, kind, errors }) => [name, errors?.[0].file ?? kind]))).toEqual({
    'ill-typed': 'Main.th',
    unparsed: 'Main.th',
    prints: 'interp gives another stdout',
    exits: 'interp gives another status',
  });
});

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mainOf, outcomeOf, project, THETA } from '../harness/cli.js';

const withWrongEnd = (start: string) => mainOf(`{ ${start}; 1 + true }`);
const DEEP = `${'if (true) { x = Option.withDefault(@Some('.repeat(330)}7${'), 0); x } else 0'.repeat(330)}`;

test('a program that is loaded during its check does nothing if the check fails', async () => {
  const { theta, folder } = project({ 'a.th': withWrongEnd("IO.println('ran'); _ = File.write('made.txt', '')") });
  const { status, stdout, stderr } = await theta('run', 'a.th');
  expect({ status, stdout, errors: stderr.match(/error:/g) }).toEqual({ status: 1, stdout: '', errors: ['error:'] });
  expect(existsSync(join(folder, 'made.txt'))).toBe(false);
});

test.each(['check', 'run'])('%s takes a program that is too deep for the first thread', async (command) => {
  const { launch } = project({ 'a.th': mainOf(DEEP), 'b.th': withWrongEnd(`IO.println(${DEEP})`) });
  const piped = (file: string) => outcomeOf(launch('sh', [
    '-c', `cat ${file} | "$@"`, 'sh', process.execPath, '--stack-size=150', THETA, command, '/dev/stdin',
  ]));
  expect(await piped('a.th')).toEqual({ status: 0, stdout: command === 'run' ? '7\n' : '', stderr: '' });
  const { status, stdout, stderr } = await piped('b.th');
  expect({ status, stdout, errors: stderr.match(/error:/g) }).toEqual({ status: 1, stdout: '', errors: ['error:'] });
  expect(stderr).toContain('Boolean');
});

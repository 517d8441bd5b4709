/** Follows the tour as a reader would, and replays the REPL sessions of the manual. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatSource } from '../../stage0/tools/format/index.js';
import { outcomeOf, project } from '../harness/cli.js';
import { sandbox } from '../projects/fixtures.js';

function blocksOf(page: string): { language: string; code: string }[] {
  const found = [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)];
  return found.map(([, language, code]) => ({ language, code }));
}

test.each(['docs/tour.md', 'docs/tools.md'])('the sessions in %s', async (page) => {
  const transcript = blocksOf(page).flatMap(({ language, code }) => (language === 'ith' ? code : [])).join('');
  const typed = /^(?:ith|\.\.\.)> (.*\n)/gm;
  const child = project().start([]);
  // An empty line keeps a new input apart from the last, as waiting for the prompt does.
  const lines = [...transcript.matchAll(typed)].map(([line, text]) => (line[0] === 'i' ? `\n${text}` : text));
  child.stdin.end(lines.join(''));
  expect(transcript).not.toBe('');
  expect(await outcomeOf(child)).toEqual({ status: 0, stdout: transcript.replace(typed, ''), stderr: '' });
});

test('the files and commands of the tour', async () => {
  const { folder, shell } = sandbox();
  let here = '.';
  let commands = 0;
  for (const { language, code } of blocksOf('docs/tour.md')) {
    if (language === 'theta') {
      expect(formatSource(code)).toBe(code);
      writeFileSync(join(folder, here, /^\/\/ (\S+)/.exec(code)![1]), code);
    }
    for (const step of language === 'console' ? code.split(/^\$ /m).slice(1) : []) {
      const [command, ...output] = step.split('\n');
      expect((await shell(here, `${command} 2>&1`)).stdout, command).toBe(output.join('\n'));
      here = join(here, /^cd (\S+)$/.exec(command)?.[1] ?? '.');
      commands++;
    }
  }
  expect(commands).toBeGreaterThan(0);
});

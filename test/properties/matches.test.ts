/** Random matches, held against trying every value on every arm. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, type Diagnostic, ENGINES, type Program, renderDiagnostics, run } from '../../stage0/host/index.js';
import { type Domain, DOMAINS, type Pattern, type Value } from './matches/domains.js';

interface Arm {
  readonly pattern: Pattern;
  /** A guard that is false at run time. */
  readonly guarded: boolean;
}

interface Match {
  readonly domain: Domain;
  readonly arms: readonly Arm[];
}

/** What the checker says of the match on `line`. */
interface Verdict {
  readonly line: string;
  readonly error?: string;
  readonly unreached: readonly number[];
}

function sample(numRuns: number): Match[] {
  const guarded = fc.nat(5).map((n) => n === 0);
  return DOMAINS.flatMap((domain, seed) => {
    const arms = fc.array(fc.record({ pattern: domain.pattern, guarded }), { minLength: 1, maxLength: 7 });
    return fc.sample(fc.noBias(arms), { seed, numRuns }).map((some) => ({ domain, arms: some }));
  });
}

/** Each match stands on a line of its own, after the capsule's first. */
function programOf(matches: readonly Match[], main = '0'): { program: Program; lines: string[] } {
  const lines = matches.map(({ domain, arms }, i) => {
    const texts = arms.map(({ pattern, guarded }, arm) => `${pattern.text}${guarded ? ' if 1 > 2' : ''} -> ${arm}`);
    return `f${i} = (value<${domain.type}>) -> match value { ${texts.join(', ')} }`;
  });
  const text = ['capsule Main {', ...lines, `main = () -> { ${main} }`, '}'].join('\n');
  return { program: { file: 'main.th', sources: { 'main.th': text } }, lines };
}

function armFor({ arms }: Match, value: Value): number {
  return arms.findIndex(({ pattern, guarded }) => !guarded && pattern.takes(value));
}

function withArm(match: Match, text: string): Match {
  return { ...match, arms: [...match.arms, { pattern: { text, takes: () => true }, guarded: false }] };
}

async function verdicts(matches: readonly Match[]): Promise<Verdict[]> {
  const { program, lines } = programOf(matches);
  const { diagnostics } = await check(program);
  const unrelated = diagnostics.filter(({ message }) => !/has no arm|cannot be reached/.test(message));
  expect(renderDiagnostics(unrelated)).toBe('');
  return lines.map((line, i) => {
    const here = diagnostics.filter(({ place }) => place?.line === i + 2);
    const armOf = ({ place }: Diagnostic): number => line.slice(0, place?.column).split('->').length - 2;
    const unreached = here.filter(({ severity }) => severity === 'warning').map(armOf);
    return { line, error: here.find(({ severity }) => severity === 'error')?.message, unreached };
  });
}

test('the checker finds exactly the missing cases and the unreachable arms', async () => {
  const matches = sample(60);
  (await verdicts(matches)).forEach(({ line, error, unreached }, i) => {
    const { domain: { values }, arms } = matches[i];
    const takers = values.map((value) => armFor(matches[i], value));
    const isReached = (arm: number): boolean =>
      values.some((value, v) => arms[arm].pattern.takes(value) && (takers[v] < 0 || takers[v] >= arm));
    expect(error !== undefined, line).toBe(takers.includes(-1));
    expect(unreached, line).toEqual([...arms.keys()].filter((arm) => !isReached(arm)));
  });
});

test('a value that an error shows is a pattern that the match still needs', async () => {
  const matches = sample(20);
  const extended = (await verdicts(matches)).flatMap(({ error = '' }, i) => {
    const shown = [...error.matchAll(/`(.*?)`/g)].slice(1).map((m) => m[1]);
    // The empty dict is a value, but no pattern.
    return shown.filter((text) => !text.includes('{}')).map((text) => withArm(matches[i], text));
  });
  expect(extended.length).toBeGreaterThan(0);
  (await verdicts(extended)).forEach(({ line, unreached }, i) => {
    expect(unreached, line).not.toContain(extended[i].arms.length - 1);
  });
});

test.each(ENGINES)('%s takes the first arm that matches', async (engine) => {
  const matches = sample(8).map((match) => withArm(match, '_'));
  const prints = matches.map(({ domain }, i) => {
    const values = `values${i}<List<${domain.type}>> = [${domain.values.map(({ text }) => text).join(', ')}]`;
    return `${values}; IO.println(List.map(values${i}, f${i}))`;
  });
  const { program, lines } = programOf(matches, prints.join('\n'));
  const { status, stdout, stderr, diagnostics } = await run(program, { engine, debug: true, traces: false });
  expect(status, stderr + renderDiagnostics(diagnostics.filter(({ severity }) => severity === 'error'))).toBe(0);
  const printed = stdout.split('\n');
  matches.forEach((match, i) => {
    expect(printed[i], lines[i]).toBe(`[${match.domain.values.map((value) => armFor(match, value)).join(', ')}]`);
  });
});

/** Large and deep programs work, and those past a limit are refused. `npm run sizes` measures them at full size. */
import { describe, expect, test } from 'vitest';
import { check, compile, ENGINES, type Program, renderDiagnostics, run } from '../../stage0/host/index.js';
import { DOUBLED_RESULT, DOUBLINGS, RINGS } from './doublings.js';
import { HOGS } from './hogs.js';
import { JUST_UNDER_THE_LIMIT, NESTINGS } from './nestings.js';
import { each, FAMILIES, type Sample, sample } from './programs.js';

const programOf = (source: string): Program => ({ file: 'a.th', sources: { 'a.th': source }, entry: 'main' });

async function interprets({ source, output }: Sample): Promise<void> {
  expect(await run(programOf(source))).toMatchObject({ status: 0, stdout: output });
}

async function compiles({ source, output }: Sample): Promise<void> {
  const result = await run(programOf(source), { engine: 'wasm', debug: true, traces: false });
  expect(result).toMatchObject({ status: 0, stdout: output, stderr: '' });
}

// At these sizes the compiler cuts most of the long functions into pieces.
test.each(FAMILIES)('$name', async ({ size, generate }) => {
  const modest = generate(Math.min(size, 1200));
  await interprets(modest);
  await compiles(modest);
});

test('a long function keeps its tail calls, its early returns and the places of its errors', async () => {
  const arms = each(1500, (i) => `${i} -> if (n > 100_000) return text else '${i % 10}' + n`);
  const members = `f<String> = (n<Number>, text<String>) -> {
    piece = match n % 1501 {\n${arms}\n_ -> ''\n}
    assert(n != -1, 'negative')
    f(n + 1, text + String.take(piece, 1))
  }`;
  const program = programOf(sample(members, "IO.println(String.length(f(one, '')))\nf(-one, '')", '').source);
  for (const engine of ENGINES) {
    const { stdout, failure } = await run(program, { engine });
    expect([stdout, failure?.message, failure?.trace[0].location?.line]).toEqual(['99934\n', 'negative', 1506]);
  }
});

test('a function with more values in use than a call can pass', async () => {
  const result = `${each(1500, (i) => `s${i} = show(one + ${i})`)}\nList.length([${each(1500, (i) => `s${i}`, ', ')}])`;
  await compiles(sample('', result, 1500));
});

test('a function with more parameters than engines take is not built', async () => {
  const members = `f<Number> = (${each(1001, (i) => `n${i}<Number>`, ', ')}) -> ${each(1001, (i) => `n${i}`, ' + ')}`;
  const wide = sample(members, `f(${each(1001, () => 'one', ', ')})`, 1001);
  await interprets(wide);
  expect(renderDiagnostics((await compile(programOf(wide.source))).diagnostics)).toContain('more than 1,000 values');
});

describe.each(Object.entries(NESTINGS))('nested %s', (_, generate) => {
  test('work just under the limit', () => interprets(generate(JUST_UNDER_THE_LIMIT)));

  test('compile', () => compiles(generate(25)));

  test.each([true, false])('are refused far beyond it, with check: %s', async (checks) => {
    const { status, diagnostics } = await run(programOf(generate(5000).source), { check: checks });
    const messages = diagnostics.map(({ message }) => message);
    expect([status, messages]).toEqual([1, ['this is nested more than 1,000 deep, which is the limit']]);
  });
});

describe('a type with 2^40 leaves', () => {
  test.each(Object.entries(DOUBLINGS))('from %s builds', (_, doubled) => compiles(doubled));

  test('is declared in parts by bindings', async () => {
    const library = { file: 'a.th', sources: { 'a.th': DOUBLED_RESULT } };
    const { bindings } = await compile(library, { bindings: { wasmName: 'a.wasm' }, level: 0 });
    expect(bindings?.declarations).toContain('export type Part = [[');
  });

  test('has its missing cases found', async () => {
    const wide = each(8, (i) => `type W${i + 1} = Tuple<${each(40, () => `W${i}`, ', ')}>`);
    const { source } = sample(`type W0 = Number\n${wide}\nf = (w<Option<W8>>) -> match w { :none -> 0 }`, 'one', 1);
    const { diagnostics } = await check(programOf(source));
    expect(diagnostics.map(({ message }) => message)).toEqual(['this `match` has no arm for `@Some(_)`']);
  });
});

test('rings of aliases build', () => compiles(RINGS));

test.each(Object.entries(HOGS))('%s runs out of memory on every engine', async (_, source) => {
  const { wasm } = await compile(programOf(source));
  for (const engine of ENGINES) {
    const result = await run(engine === 'interp' ? programOf(source) : { wasm: wasm! }, {
      engine,
      limits: { memoryMiB: 32 },
    });
    expect(result).toMatchObject({ status: 70, stdout: 'started\n', failure: { message: 'out of memory' } });
  }
});

describe('the search for missing cases', () => {
  const messagesFor = async (parameters: string, subject: string, arms: string): Promise<string[]> => {
    const { source } = sample(`f = (${parameters}) -> match { ${subject} } {\n${arms}\n}`, 'one', 1);
    return (await check(programOf(source))).diagnostics.map(({ message }) => message);
  };

  test('stays within its limit when arms test one side or the other in turn', async () => {
    const arms = each(6000, (i) => (i % 2 ? `{ _, ${i} } -> 0` : `{ ${i}, _ } -> 0`));
    expect(await messagesFor('n<Number>', 'n, n', `${arms}\n{ 0, 0 } -> 0\n_ -> 0`)).toEqual([
      'this arm cannot be reached',
    ]);
  });

  test('gives up on the pigeonhole principle, and asks for a last arm', async () => {
    const [pigeons, holes] = [10, 9];
    const arm = (item: (pigeon: number, hole: number) => string): string =>
      `{ ${each(pigeons * holes, (i) => item(Math.floor(i / holes), i % holes), ', ')} } -> 0`;
    const homeless = each(pigeons, (p) => arm((pigeon) => (pigeon === p ? 'false' : '_')));
    const sharing = (h: number, p: number, q: number): string =>
      arm((pigeon, hole) => (hole === h && (pigeon === p || pigeon === q) ? 'true' : '_'));
    const crowded = each(holes, (h) => each(pigeons, (p) => each(p, (q) => sharing(h, p, q))));
    const subject = each(pigeons * holes, () => 'b', ', ');
    expect(await messagesFor('b<Boolean>', subject, `${homeless}\n${crowded}`)).toEqual([
      expect.stringContaining('too intricate to check'),
    ]);
    expect(await messagesFor('b<Boolean>', subject, `${homeless}\n${crowded}\n_ -> 0`)).toEqual([]);
  });
});

/**
 * `passes/NAME.th` shows what the pass NAME does to the functions of its capsule. Each `// before:` line is a regular
 * expression that must match their IR without the pass and not with it, and each `// after:` line the other way round.
 * "Without" means that the pass is switched off or, if it cannot be, that it has yet to run.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile, type CompileOptions, renderDiagnostics, run } from '../../stage0/host/index.js';
import { HOME } from '../../stage0/host/node/home.js';
import { OPTIONAL_PASSES, type Pass, PASSES } from '../../stage0/host/passes.js';

function programFor(pass: Pass): string {
  const text = readFileSync(join(import.meta.dirname, 'passes', `${pass}.th`), 'utf8');
  // A function that is long enough to be split would fill pages.
  return text.replace(/^(.*) \/\/ repeat: (\d+)$/m, (_, line: string, times: string) => `${line}\n`.repeat(+times));
}

async function build(text: string, options: CompileOptions) {
  const program = { file: 'Main.th', sources: { 'Main.th': text } };
  const { wasm, ir, diagnostics } = await compile(program, { ...options, verifyIr: true, debug: true, traces: false });
  expect(renderDiagnostics(diagnostics)).toBe('');
  const { status, stdout } = await run({ wasm: wasm! });
  expect([status, stdout]).toEqual([0, `${/\/\/ expect: (.*)/.exec(text)![1]}\n`]);
  // `main` may have been inlined into `start`.
  return ir!.split('\n\n').filter((procedure) => /^\w+ (Main\.|start\()/.test(procedure)).join('\n\n');
}

function optionsWithout(pass: Pass): CompileOptions {
  const disabledPasses = OPTIONAL_PASSES.filter((optional) => optional === pass);
  if (disabledPasses.length > 0) return { irAfter: pass, disabledPasses };
  // These two are parts of the optimiser, whose steps are not printed one by one.
  const isInOptimizer = pass === 'simplify' || pass === 'dead-functions';
  return { irAfter: isInOptimizer ? 'closures' : PASSES[PASSES.indexOf(pass) - 1] };
}

describe.concurrent('a pass changes the IR and keeps its meaning', () => {
  test.each(PASSES.filter((pass) => pass !== 'lower'))('%s', async (pass) => {
    const text = programFor(pass);
    const ir = { before: await build(text, optionsWithout(pass)), after: await build(text, { irAfter: pass }) };
    const claims = [...text.matchAll(/^\/\/ (before|after): (.*)$/gm)];
    expect(claims.length).toBeGreaterThan(0);
    for (const [, side, pattern] of claims) {
      expect(side === 'before' ? ir.before : ir.after).toMatch(new RegExp(pattern));
      expect(side === 'before' ? ir.after : ir.before).not.toMatch(new RegExp(pattern));
    }
  });
});

test('lowering gives a step for each operation, in order', async () => {
  const ir = await build(programFor('lower'), { irAfter: 'lower' });
  expect(ir).toContain(`function Main.gap(v1: float, v2: float) -> float {
  v3: word = less v1, v2
  when v3 {
    v4: float = subtract v2, v1
    return v4
  }
  v5: float = subtract v1, v2
  return v5
}`);
});

test('a program runs with every optional pass switched off', async () => {
  for (const pass of ['specialize', 'worker-wrapper', 'reuse'] as const) {
    await build(programFor(pass), { irAfter: 'reuse', disabledPasses: OPTIONAL_PASSES });
  }
});

test('the host and stage1 list the same passes', () => {
  const listed = /all<List<Pass>> = \[([^\]]*)\]/.exec(readFileSync(join(HOME, 'stage1/Ir/Passes.th'), 'utf8'))![1];
  expect(listed.match(/\w+/g)!.map((name) => name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`))).toEqual(PASSES);
});

test('the API refuses a pass that it does not know, or cannot do without', async () => {
  await expect(compile('a.th', { irAfter: 'linking' as Pass })).rejects.toThrow(/irAfter must be one of lower, fusion/);
  await expect(compile('a.th', { disabledPasses: ['counting' as 'sink'] }))
    .rejects.toThrow(/some of fusion, in-place, fold/);
});

test('only the library can declare a property', async () => {
  const pipeline = (change: string) => `capsule Main {
  //! pure
  halve<Number> = (x<Number>) -> if (x < 2) x else halve(x / 2)
  main = () -> [4, 8] => List.map(x -> ${change}) => List.map(x -> halve(x)) => List.sum() // expect: 2
}`;
  expect(await build(pipeline('Math.abs(x)'), { irAfter: 'lower' })).not.toContain('call Theta.List.map<');
  expect(await build(pipeline('halve(x)'), { irAfter: 'lower' })).toContain('call Theta.List.map<');
});

test("lowering makes a method its impl's code, and for a union one switch", async () => {
  const ir = await build(`capsule Main {
  trait Sized<T> { size<Function<T, Number>> }
  impl Sized<Number> { size = n -> n * 2 }
  impl Sized<Boolean> { size = _ -> 1 }
  main = () -> size(3) + size([4, true][0]) // expect: 14
}`, { irAfter: 'lower' });
  const [single, union] = ir.split('\n\n').filter((procedure) => procedure.startsWith('function Main.size<'));
  expect(single).toMatch(/^.*size<number>.*\n.* multiply v1, 2\n +return v2\n}/);
  expect(union.match(/switch|multiply|call|invoke/g)).toEqual(['switch', 'multiply']);
});

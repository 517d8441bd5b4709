/** Lists, strings and dicts against simple models. The compiled machine counts its objects, so a leak fails too. */
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, renderDiagnostics, run } from '../../stage0/host/index.js';
import { dictModel, listModel, type Model, stringModel } from './collections/models.js';

const FILE = 'test/properties/collections/machine.th';

/** For each command: which one, and the seeds of what it picks. */
const seeds = fc.noBias(fc.array(fc.nat(), { minLength: 4, maxLength: 4 }));
const choices = fc.array(seeds, { maxLength: 120, size: 'max' });

function order<T>(a: readonly T[], b: readonly T[], rank: (item: T) => number | string): number {
  const i = a.findIndex((item, at) => at < b.length && item !== b[at]);
  return i < 0 ? Math.sign(a.length - b.length) : rank(a[i]) < rank(b[i]) ? -1 : 1;
}

/** A line of commands, and what the machine must print for it. */
function play<T>({ rules, describe, rank }: Model<T>, picks: number[][]): { input: string; output: string } {
  let [a, b, c]: (readonly T[])[] = [[], [], []];
  const commands: string[] = [];
  let output = '';
  const say = (line: string): void => void (output += `${line}\n`);
  const moves: Record<string, () => unknown> = {
    keep: () => (b = a),
    swap: () => ([a, b] = [b, a]),
    rotate: () => ([a, b, c] = [b, c, a]),
    forget: () => (b = []),
    print: () => say(describe(a)),
  };
  if (rank) moves.compare = () => say(((sign) => `${sign === 0} ${sign} ${sign === 0}`)(order(a, b, rank)));
  const move = (name: string): void => {
    moves[name]();
    commands.push(`${name} 0 0`);
  };
  const names = [...Object.keys(moves), ...Object.keys(rules), ...Object.keys(rules)];
  for (const [which, ...unused] of picks) {
    const name = names[which % names.length];
    if (name in moves) move(name);
    const effect = rules[name]?.(a, b, (limit) => unused.pop()! % limit);
    if (!effect) continue;
    const [i, j, outcome] = effect;
    commands.push(`${name} ${i} ${j}`);
    if (typeof outcome === 'string') say(outcome);
    else a = outcome;
  }
  ['print', 'rotate', 'print', 'rotate', 'print'].forEach(move);
  return { input: `${commands.join(',')}\n`, output };
}

const KINDS: [name: string, argument: string, model: Model<unknown>, runs: number][] = [
  ['lists of numbers', 'numbers', listModel((i) => i + 0.5), 200],
  ['lists of strings', 'texts', listModel((i) => `t${i}`), 200],
  ['lists of Booleans', 'flags', listModel((i) => i % 3 === 0), 100],
  ['ASCII strings', 'strings', stringModel(2), 50],
  ['any strings', 'strings', stringModel(7), 80],
  ['dicts', 'dicts', dictModel, 80],
] as never;

let wasm: Uint8Array;

beforeAll(async () => {
  const built = await compile({ file: FILE, entry: 'main' }, { debug: true, traces: false });
  expect(renderDiagnostics(built.diagnostics)).toBe('');
  wasm = built.wasm!;
});

describe.each(KINDS)('%s', (_, argument, model, numRuns) => {
  const plays = fc.sample(choices, { seed: 1, numRuns }).map((picks) => play(model, picks));

  test.each(['interp', 'wasm'] as const)('behave as their model on %s', async (engine) => {
    const stdin = plays.map(({ input }) => input).join('');
    const { status, stdout, stderr } = await run(engine === 'wasm' ? { wasm } : FILE, { args: [argument], stdin });
    let rest = stdout;
    for (const { input, output } of plays) {
      expect(rest.slice(0, output.length), `${stderr}after ${input}`).toBe(output);
      rest = rest.slice(output.length);
    }
    expect({ status, stderr, rest }).toEqual({ status: 0, stderr: '', rest: '' });
  });
});

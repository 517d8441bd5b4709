/** The command line of `npm run compat`. */
import { parseArgs } from 'node:util';
import type { Depth, Engine } from './breaks.js';
import type { OptimizationLevel } from './product.js';
import type { Range } from './sweep.js';

export const PARTS = ['surface', 'formats', 'docs', 'examples', 'cases', 'stage1', 'generated'] as const;
export type Part = (typeof PARTS)[number];

export const USAGE = `Usage: npm run compat -- [OPTIONS] [PART...]

Holds today's product to the release. The parts, all by default: ${PARTS.join(', ')}.

  --interp N    Interpret the first N programs of each part, or \`all\`, which is the default
  --wasm N      Compile and run the first N programs of each part, or \`all\`; 1000 by default
  --check-only  Only ask whether programs are still accepted: --interp 0 --wasm 0
  -O N          The level to compile at; 0 by default
  --programs N  How many generated programs; 2000 by default
  --from N      The number of the first; 0 by default
  --seed N      The generator's seed; 1 by default
  --jobs N      Threads for generated programs; 1 by default
  --shrink N    Shrink a generated program for each of the N commonest kinds of break
  --out DIR     Where broken programs go; compat-failures by default
  --fill        Only put the release's side of the generated programs into the cache
  --record      Only write test/compat/release.json`;

export interface Options {
  readonly action: 'compare' | 'fill' | 'record' | 'help';
  readonly parts: readonly Part[];
  readonly depth: Depth;
  readonly range: Range;
  readonly shrink: number;
  readonly out: string;
}

function wholeNumber(flag: string, text: string, least: number = 0, most: number = 2 ** 32 - 1): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`${flag} takes a whole number from ${least} to ${most}, not \`${text}\``);
}

export function optionsOf(args: string[]): Options {
  const [flag, text] = [{ type: 'boolean' } as const, (given: string) => ({ type: 'string', default: given }) as const];
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      'check-only': flag, fill: flag, record: flag, help: flag, wasm: text('1000'), level: { ...text('0'), short: 'O' },
      programs: text('2000'), from: text('0'), seed: text('1'), jobs: text('1'), shrink: text('0'),
      interp: text('all'), out: text('compat-failures'),
    },
  });
  const unknown = positionals.find((name) => !PARTS.includes(name as Part));
  if (unknown !== undefined) throw new Error(`there is no part \`${unknown}\`, only ${PARTS.join(', ')}`);
  const runsOn = (engine: Engine): number => {
    if (values['check-only']) return 0;
    return values[engine] === 'all' ? Infinity : wholeNumber(`--${engine}`, values[engine]);
  };
  return {
    action: (['help', 'fill', 'record'] as const).find((name) => values[name]) ?? 'compare',
    parts: positionals.length > 0 ? (positionals as Part[]) : PARTS,
    depth: {
      interp: runsOn('interp'),
      wasm: runsOn('wasm'),
      level: wholeNumber('-O', values.level, 0, 3) as OptimizationLevel,
    },
    range: {
      seed: wholeNumber('--seed', values.seed),
      from: wholeNumber('--from', values.from),
      programs: wholeNumber('--programs', values.programs, 1),
      jobs: wholeNumber('--jobs', values.jobs, 1, 256),
    },
    shrink: wholeNumber('--shrink', values.shrink),
    out: values.out,
  };
}

export interface Workload {
  /** Also its files' name, as each language spells those. */
  readonly name: string;
  /** For compiled code, for the interpreters, and for the test that compares results. */
  readonly sizes: { readonly compiled: number; readonly interpreted: number; readonly tiny: number };
  /** Its time goes into making and dropping small objects, in every language. */
  readonly allocates: boolean;
}

function workload(name: string, compiled: number, interpreted: number, tiny: number, allocates = false): Workload {
  return { name, sizes: { compiled, interpreted, tiny }, allocates };
}

export interface Suite {
  readonly name: 'classic' | 'everyday' | 'library';
  /** The names of the only peers that run it, if not all do. */
  readonly peers?: readonly string[];
  readonly workloads: readonly Workload[];
}

/** Well-known benchmarks, in every peer's language. */
const CLASSIC: readonly Workload[] = [
  workload('fib', 39, 33, 10),
  workload('n-body', 2_000_000, 60_000, 20),
  workload('spectral-norm', 2000, 300, 8),
  workload('mandelbrot', 1500, 400, 12),
  workload('fannkuch', 10, 9, 5),
  workload('binary-trees', 16, 13, 5, true),
  workload('red-black', 600_000, 100_000, 200, true),
  workload('queens', 12, 10, 6),
  workload('derivatives', 150, 10, 1, true),
  workload('merge-sort', 2_000_000, 200_000, 100),
  workload('edit-distance', 10_000, 1500, 20),
  workload('word-frequencies', 2_000_000, 1_000_000, 300),
  workload('json-round-trip', 100, 40, 1),
  workload('pipeline', 3000, 400, 2),
];

/** Ordinary programs, as a user would first write them. Their twins are in JavaScript and Python. */
const EVERYDAY: readonly Workload[] = [
  workload('vm', 3_000_000, 50_000, 20),
  workload('evaluator', 8000, 600, 2),
  workload('dijkstra', 250_000, 40_000, 100),
  workload('life', 1500, 80, 1),
  workload('knapsack', 4_000_000, 1_000_000, 900),
  workload('raytracer', 1_000_000, 25_000, 64),
  workload('sha256', 8_000_000, 200_000, 100),
  workload('csv-report', 150_000, 30_000, 20),
  workload('lzw', 400_000, 200_000, 200),
  workload('records', 200_000, 60_000, 100),
  workload('union-find', 1_000_000, 100_000, 100),
  workload('options', 40_000, 600, 3),
];

/** The standard library against what V8 has built in. */
const LIBRARY: readonly Workload[] = [
  workload('pi-digits', 2000, 2000, 40),
  workload('mod-pow', 20, 20, 1),
  workload('regex-words', 104_000, 1000, 30),
  workload('regex-fields', 104_000, 1000, 30),
  workload('regex-tokens', 104_000, 1000, 30),
  workload('regex-lines', 104_000, 1000, 30),
  workload('regex-nested', 25, 25, 8),
];

export const SUITES: readonly Suite[] = [
  { name: 'classic', workloads: CLASSIC },
  { name: 'everyday', workloads: EVERYDAY },
  { name: 'library', workloads: LIBRARY, peers: ['theta', 'js'] },
];

export const WORKLOADS: readonly Workload[] = SUITES.flatMap(({ workloads }) => workloads);

export function capsuleName({ name }: Workload): string {
  return name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

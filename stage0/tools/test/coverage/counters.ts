/** Counts the probes that interpreted tests reach, in the tools' thread. */
import type { Coverage } from '../../../interpreter/index.js';
import type { SourceFile } from '../../../interpreter/linking/capsule.js';
import { parseModule } from '../../../syntax/index.js';
import type * as Tree from '../../../syntax/tree.js';
import { keyOf, planOf } from './probes.js';

/** By the path of a file, how often each of its probes was reached. */
export type Counts = Map<string, number[]>;

const IN_DEPENDENCY = /(?:^|[\\/])node_modules[\\/]/;

export class Counters implements Coverage {
  private readonly probes = new WeakMap<SourceFile, ReadonlyMap<string, number>>();
  private counts: Counts = new Map();

  counterOf(expr: Tree.Expr, file: SourceFile): (() => void) | undefined {
    if (file.inLibrary || IN_DEPENDENCY.test(file.path)) return undefined;
    if (!this.probes.has(file)) this.probes.set(file, planOf(file.text, parseModule(file.text)).probes);
    const probes = this.probes.get(file)!;
    const probe = probes.get(keyOf(expr));
    if (probe === undefined) return undefined;
    if (!this.counts.has(file.path)) this.counts.set(file.path, new Array<number>(probes.size).fill(0));
    const counts = this.counts.get(file.path)!;
    return () => void counts[probe]++;
  }

  /** Gives the counts since it was last called. Each run compiles afresh, and so asks for new counters. */
  take(): Counts {
    const { counts } = this;
    this.counts = new Map();
    return counts;
  }
}

/** Writes an update loop as a program, whose first argument is the size of the value and the number of rounds. */
import { Blocks, indented } from './blocks.js';
import { CONTAINERS, type Holding } from './containers.js';
import { LEAVES } from './leaves.js';
import type { UpdateLoop } from './loops.js';
import { COSTS_MARK, SIZES } from './oracle.js';

class Writer {
  readonly members: string[] = [];
  private readonly blocks = new Blocks();

  constructor(private readonly loop: UpdateLoop) {}

  /** Level 0 is the whole state, and the last the large value. */
  private typeAt(level: number): string {
    const { chain, leaf } = this.loop;
    return level < chain.length ? CONTAINERS[chain[level].container].type(this.holding(level)) : LEAVES[leaf].type;
  }

  /** Adds the functions that make a level and sum it up. */
  declare(level: number): void {
    const link = this.loop.chain.at(level);
    let { make, digest } = LEAVES[this.loop.leaf];
    if (link) {
      const [container, holding] = [CONTAINERS[link.container], this.holding(level)];
      if (container.declaration) this.members.push(container.declaration(holding));
      [make, digest] = [container.make(holding, link.isWide ? 'n + 2' : '2'), container.digest(holding)];
    }
    this.members.push(`make${level}<${this.typeAt(level)}> = (n<Number>) -> ${make}`);
    this.members.push(`digest${level}<Number> = (whole<${this.typeAt(level)}>) -> ${digest}`);
  }

  /** Adds the function that runs the rounds from `i` on. */
  declareRounds(): void {
    const [type, { body }] = [this.typeAt(0), this.blocks];
    const [parameters, code] = this.loop.isRecursive
      ? [`state<${type}>, i`, `if (i == n) state else ${body(() => `rounds(${this.updated(0, 'state')}, i + 1, n)`)}`]
      : [`start<${type}>, from`, `List.reduce(List.range(from, n), start, (state, i) -> ${this.bodyFor(0, 'state')})`];
    this.members.push(`rounds<${type}> = (${parameters}<Number>, n<Number>) ->\n${indented(code)}`);
  }

  /** The code for `old` after one round. */
  private updated(level: number, old: string): string {
    const { bind, body } = this.blocks;
    const link = this.loop.chain.at(level);
    if (!link) {
      const [one, other] = this.loop.changes.map((name) => () => LEAVES[this.loop.leaf].changes[name](old, bind));
      return other ? `if (i % 3 == 0) ${body(() => `(${one()})`)} else ${body(other)}` : one();
    }
    const { key: keyOf, updates, sweeps } = CONTAINERS[link.container];
    const position = keyOf?.('i % 2') ?? '';
    const [key, part] = [link.namesKey ? bind(`key${level}`, position) : position, `part${level}`];
    const change = (inner: string): string =>
      (link.hasHelper ? this.callHelper(level + 1, inner) : this.updated(level + 1, inner));
    const access = { ...this.holding(level), bind, body, old, key, part, change };
    return { ...updates, ...sweeps }[link.update]({ ...access, changed: () => body(() => change(part)) });
  }

  private bodyFor(level: number, old: string): string {
    return this.blocks.body(() => this.updated(level, old));
  }

  private callHelper(level: number, old: string): string {
    const [type, code] = [this.typeAt(level), this.bodyFor(level, 'old')];
    this.members.push(`step${level}<${type}> = (old<${type}>, i<Number>, n<Number>) -> ${code}`);
    return `step${level}(${old}, i, n)`;
  }

  private holding(depth: number): Holding {
    const make = (size: string): string => `make${depth + 1}(${size})`;
    return { depth, partType: this.typeAt(depth + 1), make, digest: (part) => `digest${depth + 1}(${part})` };
  }
}

export function programOf(loop: UpdateLoop): string {
  const writer = new Writer(loop);
  for (let level = loop.chain.length; level >= 0; level--) writer.declare(level);
  writer.declareRounds();
  return `${COSTS_MARK}capsule Main {
  mix<Number> = (sum<Number>, next<Number>) -> (sum * 31 + next) % 1_000_003
${indented(writer.members.join('\n'))}

  main = () -> {
    n = Option.withDefault(Option.andThen(List.first(System.args()), Number.parse), ${SIZES[1]})
    IO.println(digest0(rounds(make0(n), 0, n)))
  }
}
`;
}

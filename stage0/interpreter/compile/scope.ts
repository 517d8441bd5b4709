import type * as Tree from '../../syntax/tree.js';
import { illTyped, type Fault } from '../errors.js';
import type { EnumMember } from '../linking/capsule.js';
import type { Names } from '../linking/names.js';
import type { TypeScope } from '../linking/types.js';
import type { Runtime } from '../runtime.js';
import { Node, sequence, type Step } from './node.js';

export type Local = Node | EnumMember;

/**
 * Where an expression stands. `voidTail` is the branch of an `if` without `else` in tail
 * position: a call there is a tail call whose value is dropped.
 */
export type Position = 'value' | 'tail' | 'voidTail';

/** The locals and frame slots of the function being compiled. */
export class Scope {
  /** How the function refers to itself. */
  self = Node.local(0);
  arity = 0;
  /** The value that goes into the pipeline step being compiled. */
  piped: Node | null = null;
  frameSize = 1;
  /** The enclosing function's values that this one uses, each with the node that reads the copy. */
  readonly captures = new Map<Node, Node>();
  readonly types: TypeScope;

  private nextSlot = 1;
  private readonly blocks = [new Map<string, Local>()];

  constructor(
    readonly runtime: Runtime,
    readonly names: Names,
    readonly functionName: string,
    private readonly enclosing: Scope | null = null,
  ) {
    this.types = { names, localEnum: (name) => this.enumNamed(name) };
  }

  get inLibrary(): boolean {
    return this.names.capsule.file.inLibrary;
  }

  site(at: Tree.Span): number {
    const { file } = this.names.capsule;
    return this.runtime.sites.push({ file, offset: at.start, name: this.functionName, inLibrary: file.inLibrary });
  }

  mistake(message: string, at: Tree.Span): Fault {
    return illTyped(message, this.names.capsule.file.place(at));
  }

  newSlot(): number {
    this.frameSize = Math.max(this.frameSize, this.nextSlot + 1);
    return this.nextSlot++;
  }

  /** A slot for a value that nothing reads. */
  scratchSlot(): number {
    return this.inBlock(() => this.newSlot());
  }

  bind(name: string, local: Local): void {
    if (name !== '_') this.blocks.at(-1)!.set(name, local);
  }

  /** Names and slots taken inside are free again afterwards. */
  inBlock<Result>(compile: () => Result): Result {
    const { nextSlot } = this;
    this.blocks.push(new Map());
    const result = compile();
    this.blocks.pop();
    this.nextSlot = nextSlot;
    return result;
  }

  lookUp(name: string): Local | undefined {
    const own = this.own(name);
    if (own !== undefined) return own;
    const outer = this.enclosing?.lookUp(name);
    return outer instanceof Node && !outer.isConstant ? this.capture(outer) : outer;
  }

  /**
   * Builds a node on operands that never signal, so that only `sequence` has to look for signals.
   * Where some might, they are first evaluated into slots that none of them uses.
   */
  withOperands(operands: readonly Node[], build: (operands: readonly Node[]) => Node): Node {
    const lastSignalling = operands.findLastIndex((operand) => operand.signals);
    const steps: Step[] = [];
    const quiet = operands.map((node, index) => {
      if (index > lastSignalling || node.isConstant || node.slot >= 0) return node;
      steps.push({ slot: this.frameSize, node });
      return Node.local(this.frameSize++);
    });
    return sequence(steps, build(quiet));
  }

  private own(name: string): Local | undefined {
    return this.blocks.findLast((block) => block.has(name))?.get(name);
  }

  private enumNamed(name: string): EnumMember | undefined {
    const own = this.own(name);
    return own === undefined || own instanceof Node ? this.enclosing?.enumNamed(name) : own;
  }

  private capture(outer: Node): Node {
    let copy = this.captures.get(outer);
    if (copy === undefined) {
      copy = Node.captured(this.captures.size);
      this.captures.set(outer, copy);
    }
    return copy;
  }
}

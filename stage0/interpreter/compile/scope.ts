import type * as Tree from '../../syntax/tree.js';
import { illTyped, type Fault } from '../errors.js';
import type { EnumMember } from '../linking/capsule.js';
import type { Names } from '../linking/names.js';
import type { TypeScope } from '../linking/types.js';
import type { Runtime } from '../runtime.js';
import type { Site } from '../trace.js';
import { sequence, type Step } from './flow.js';
import type { Trial } from './inlining.js';
import { Node } from './node.js';

export type Local = Node | EnumMember;

/**
 * Where an expression stands. `voidTail` is the branch of an `if` without `else` in tail
 * position: a call there is a tail call whose value is dropped. `inlined` is the end of a function that is compiled
 * into its caller.
 */
export type Position = 'value' | 'tail' | 'voidTail' | 'inlined';

/** The locals and frame slots of the function being compiled. */
export class Scope {
  /** How the function refers to itself. */
  self = Node.local(0);
  arity = 0;
  /** The value that goes into the pipeline step being compiled. */
  piped: Node | null = null;
  /** Set while a function is compiled only to see whether it can be inlined. */
  trial: Trial | null = null;
  /** The enclosing function's values that this one uses, each with the node that reads the copy. */
  readonly captures = new Map<Node, Node>();
  readonly types: TypeScope;

  private slots = { next: 1, frameSize: 1 };
  /** For an inlined function, its call. */
  private caller: Site | null = null;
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

  get frameSize(): number {
    return this.slots.frameSize;
  }

  site(at: Tree.Span): number {
    return this.runtime.sites.push(this.siteAt(at));
  }

  /** The scope of a function that is called at `at` and compiled into this one's frame. */
  forInlined(names: Names, functionName: string, at: Tree.Span): Scope {
    const scope = new Scope(this.runtime, names, functionName);
    scope.slots = this.slots;
    scope.trial = this.trial;
    scope.caller = this.siteAt(at);
    return scope;
  }

  mistake(message: string, at: Tree.Span): Fault {
    return illTyped(message, this.names.capsule.file.place(at));
  }

  newSlot(): number {
    const { slots } = this;
    slots.frameSize = Math.max(slots.frameSize, slots.next + 1);
    return slots.next++;
  }

  /** A slot for a value that nothing reads. */
  scratchSlot(): number {
    return this.inBlock(() => this.newSlot());
  }

  /** A constant or a local with the node's value. It adds the step that fills the local, if that is needed. */
  held(node: Node, steps: Step[]): Node {
    if (node.isConstant || node.slot >= 0) return node;
    const slot = this.newSlot();
    steps.push({ slot, node });
    return Node.local(slot);
  }

  bind(name: string, local: Local): void {
    if (name !== '_') this.blocks.at(-1)!.set(name, local);
  }

  /** Names and slots taken inside are free again afterwards. */
  inBlock<Result>(compile: () => Result): Result {
    const { next } = this.slots;
    this.blocks.push(new Map());
    const result = compile();
    this.blocks.pop();
    this.slots.next = next;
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
      return Node.local(this.slots.frameSize++);
    });
    return sequence(steps, build(quiet));
  }

  private siteAt({ start }: Tree.Span): Site {
    const { file } = this.names.capsule;
    return { file, offset: start, name: this.functionName, inLibrary: file.inLibrary, caller: this.caller };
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

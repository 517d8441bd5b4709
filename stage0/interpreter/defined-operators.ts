/** An operator on a struct calls a definition, which the kinds of its operands choose. */
import type * as Tree from '../syntax/tree.js';
import { illTyped } from './errors.js';
import { ownerOf, type Capsule } from './linking/capsule.js';
import type { Kind } from './linking/kinds.js';
import { enter, mark, newFrame, type Closure } from './machine.js';
import { fits, parameterKinds } from './overloads.js';
import type { Runtime } from './runtime.js';
import { mismatch, operandError } from './values/expect.js';
import type { Shape, Value } from './values/value.js';

interface Definition {
  readonly sign: string;
  readonly kinds: readonly Kind[];
  readonly closure: Closure;
}

/** All that the choice depends on, for a struct, a tuple or a number. A choice for other values is not remembered. */
function keyOf(value: Value): Shape | 'number' | undefined {
  return typeof value === 'number' ? 'number' : Array.isArray(value) ? value[0] : undefined;
}

export class DefinedOperators {
  private readonly definitions = new Map<Capsule, Definition[]>();

  constructor(private readonly runtime: Runtime) {}

  /** Applies the operator at one place in the program, which remembers its last choice. */
  binary(sign: string, site: number): (left: Value, right: Value) => Value {
    let last: { left: unknown; right: unknown; closure: Closure } | undefined;
    return (left, right) => {
      const leftKey = keyOf(left), rightKey = keyOf(right);
      if (last === undefined || last.left !== leftKey || last.right !== rightKey) {
        mark(site);
        const chosen = this.choose(sign, [left, right]);
        if (chosen === undefined) throw operandError(sign, left, right, site);
        last = { left: leftKey ?? null, right: rightKey ?? null, closure: chosen };
      }
      const { closure } = last;
      return enter(closure, newFrame(closure, left, right, 0), site);
    };
  }

  negate(operand: Value, site: number): Value {
    mark(site);
    const closure = this.choose('-', [operand]);
    if (closure === undefined) throw mismatch('a Number', operand);
    return enter(closure, newFrame(closure, operand, 0, 0), site);
  }

  /** The left operand's capsule is asked first. */
  private choose(sign: string, operands: Value[]): Closure | undefined {
    for (const operand of operands) {
      const owner = Array.isArray(operand) ? ownerOf(operand[0]) : undefined;
      const found = owner && this.of(owner).find((each) => each.sign === sign && fits(each.kinds, operands));
      if (found) return found.closure;
    }
    return undefined;
  }

  private of(capsule: Capsule): Definition[] {
    if (!this.definitions.has(capsule)) {
      this.definitions.set(capsule, capsule.operators.map((declaration) => this.define(capsule, declaration)));
    }
    return this.definitions.get(capsule)!;
  }

  private define(capsule: Capsule, declaration: Tree.Binding): Definition {
    const { name: { text: sign }, value, at } = declaration;
    if (value.kind !== 'Lambda') {
      throw illTyped(`the definition of ${sign} must be a function literal`, capsule.file.place(at));
    }
    const fullName = `${capsule.name}.${sign}`;
    const member = { sort: 'value' as const, capsule, fullName, declarations: [declaration] };
    const closure = this.runtime.globals.valueOf(member) as Closure;
    return { sign, closure, kinds: parameterKinds(declaration, { names: this.runtime.namesIn(capsule) }) };
  }
}

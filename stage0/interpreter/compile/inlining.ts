/**
 * A small function that calls only natives and other such functions is compiled into its caller, which saves the frame.
 * Its sites name the call that they stand in, so traces still show it.
 */
import type * as Tree from '../../syntax/tree.js';
import { Fault, LoadError } from '../errors.js';
import type { Names } from '../linking/names.js';
import { compile } from './expression.js';
import { sequence, type Step } from './flow.js';
import { substituted } from './formulas.js';
import { bindParameters, type FunctionSyntax } from './functions.js';
import { Node } from './node.js';
import { Scope } from './scope.js';

/** In expressions, with those of the functions that it calls. */
const LARGEST_INLINED = 40;

/** Each trial may start one for a callee, on the JavaScript stack. */
const DEEPEST_TRIAL = 8;

/** Compiles a function as if it were inlined, and is thrown if it cannot be. */
export class Trial {
  private size = 0;

  constructor(readonly depth: number) {}

  countExpression(): void {
    if (++this.size > LARGEST_INLINED) this.refuse();
  }

  refuse(): never {
    throw this;
  }
}

/** A capsule's function. */
export class Candidate {
  private verdict: boolean | undefined;

  constructor(readonly name: string, readonly names: Names, readonly syntax: FunctionSyntax) {}

  isInlined({ runtime, trial: outer }: Scope): boolean {
    const depth = (outer?.depth ?? 0) + 1;
    if (this.verdict !== undefined || depth > DEEPEST_TRIAL) return this.verdict ?? false;
    // This is what a recursive call finds.
    this.verdict = false;
    const scope = new Scope(runtime, this.names, this.name);
    scope.trial = new Trial(depth);
    try {
      this.body(this.syntax.parameters.map(() => Node.local(scope.newSlot())), scope);
      this.verdict = true;
    } catch (thrown) {
      // A mistake in the function is reported when it is called.
      if (!(thrown instanceof Trial || thrown instanceof Fault || thrown instanceof LoadError)) throw thrown;
    }
    return this.verdict;
  }

  body(given: readonly Node[], scope: Scope): Node {
    const { parameters, body } = this.syntax;
    return sequence(bindParameters(parameters, given, scope), compile(body, scope, 'inlined'));
  }
}

/** An operator on a struct is a call, so it must wait until all the arguments have been evaluated. */
function isNeverStruct(parameter: Tree.Pattern): boolean {
  const type = parameter.kind === 'NamePattern' ? parameter.annotation : null;
  return type?.kind === 'NamedType' && type.path.length === 1 && ['Number', 'String'].includes(type.path[0].text);
}

/** Compiles the call with the callee's body in its place, if that can be done. */
export function inlineCall(callee: Node, call: Tree.Call, scope: Scope): Node | undefined {
  const candidate = callee.isConstant ? scope.runtime.globals.candidateBehind(callee.value) : undefined;
  if (candidate?.syntax.parameters.length !== call.arguments.length || !candidate.isInlined(scope)) return undefined;
  return scope.inBlock(() => {
    const steps: Step[] = [];
    const given = call.arguments.map((argument) => scope.held(compile(argument, scope), steps));
    const body = candidate.body(given, scope.forInlined(candidate.names, candidate.name, call.at));
    const maySubstitute = steps.length > 0 && candidate.syntax.parameters.every(isNeverStruct);
    return (maySubstitute ? substituted(body, steps) : undefined) ?? sequence(steps, body);
  });
}

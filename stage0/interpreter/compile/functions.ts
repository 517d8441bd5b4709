import type * as Tree from '../../syntax/tree.js';
import { Closure, Routine, type Body } from '../machine.js';
import { compile } from './expression.js';
import { functionCode, sequence, type Step } from './flow.js';
import { Node, readAll } from './node.js';
import { destructure } from './patterns.js';
import { Scope } from './scope.js';

export type FunctionSyntax = Pick<Tree.Lambda, 'parameters' | 'body'>;

/** Gives the steps that take apart the parameters that are patterns. */
export function bindParameters(parameters: FunctionSyntax['parameters'], given: readonly Node[], scope: Scope): Step[] {
  return parameters.flatMap((pattern, index): Step[] => {
    if (pattern.kind !== 'NamePattern') {
      return [{ node: destructure(pattern, given[index], scope), slot: scope.scratchSlot(), isUnread: true }];
    }
    scope.bind(pattern.name.text, given[index]);
    return [];
  });
}

export function compileBody({ parameters, body }: FunctionSyntax, scope: Scope): Body {
  scope.arity = parameters.length;
  const steps = bindParameters(parameters, parameters.map(() => Node.local(scope.newSlot())), scope);
  const { beforeCall, profiler } = scope.runtime;
  const code = functionCode(sequence(steps, compile(body, scope, 'tail')), !beforeCall && !profiler);
  const run = profiler?.watch(scope.functionName, scope.names.capsule.file.place(body.at), code) ?? code;
  return { run: beforeCall ? (frame) => (beforeCall(), run(frame)) : run, frameSize: scope.frameSize };
}

/** A function inside another; if it is bound to a `name`, that is in scope in its body. */
export function compileLambda(lambda: Tree.Lambda, enclosing: Scope, name: string | null): Node {
  enclosing.trial?.refuse();
  const fullName = `${enclosing.functionName}.${name ?? '<function>'}`;
  const scope = new Scope(enclosing.runtime, enclosing.names, fullName, enclosing);
  if (name !== null) scope.bind(name, scope.self);
  const routine = new Routine(fullName, lambda.parameters.length, () => compileBody(lambda, scope)).prepare();
  const captured = [...scope.captures.keys()];
  if (captured.length === 0) return Node.constant(new Closure(routine));
  return Node.computed((frame) => new Closure(routine, readAll(captured, frame)));
}

/** The values of capsules' members, each made when it is first used. */
import type * as Tree from '../syntax/tree.js';
import { callNode } from './compile/calls.js';
import { compile } from './compile/expression.js';
import { compileBody, type FunctionSyntax } from './compile/functions.js';
import { Candidate } from './compile/inlining.js';
import { Node } from './compile/node.js';
import { Scope } from './compile/scope.js';
import { illTyped, panic } from './errors.js';
import { externFunction } from './externs.js';
import { type Capsule, definitionsOf, type StructMember, type ValueMember } from './linking/capsule.js';
import type { Names } from './linking/names.js';
import { call, Closure, mark, Native, Routine, type NativeCode } from './machine.js';
import { PRIMITIVE, type NativeTable } from './natives/index.js';
import { overloaded, parameterKinds } from './overloads.js';
import type { Runtime } from './runtime.js';
import { PRELUDE, type Value } from './values/value.js';

/** A capsule's value other than a function literal. It is computed on first use. */
class LazyValue {
  value: Value | undefined;
  private underWay = false;

  constructor(private readonly name: string, private readonly compute: Closure) {}

  force(): Value {
    if (this.value !== undefined) return this.value;
    if (this.underWay) throw panic(`${this.name} depends on itself`);
    this.underWay = true;
    try {
      return (this.value = call(this.compute, []));
    } finally {
      this.underWay = false;
    }
  }
}

export class Globals {
  private readonly definitions = new Map<ValueMember, Node | LazyValue>();
  private readonly defaults = new Map<Tree.Expr, Node>();
  private readonly nativeClosures = new Map<Value, Native>();
  private readonly candidates = new Map<Value, Candidate>();

  constructor(private readonly runtime: Runtime, private readonly natives: NativeTable) {}

  valueOf(member: ValueMember): Value {
    const definition = this.definition(member);
    return definition instanceof Node ? definition.value : definition.force();
  }

  reference(member: ValueMember, at: Tree.Span, scope: Scope): Node {
    const definition = this.definition(member);
    if (definition instanceof Node) return definition;
    if (definition.value !== undefined) return Node.constant(definition.value);
    const site = scope.site(at);
    const node = Node.computed(() => {
      mark(site);
      node.settle(definition.force());
      return node.value;
    });
    return node;
  }

  /** A function of the library that an operator stands for. */
  standard(capsule: string, name: string, at: Tree.Span, scope: Scope): Node {
    const member = this.runtime.linker.standard(capsule)?.own('values', name);
    if (member?.sort !== 'value') throw scope.mistake(`the standard library has no ${capsule}.${name}`, at);
    return this.reference(member, at, scope);
  }

  /** Evaluates a field's default afresh, in the capsule that declares it. */
  fieldDefault(struct: StructMember, body: Tree.Expr, at: Tree.Span, scope: Scope): Node {
    if (isPlainLiteral(body)) return compile(body, scope);
    return callNode([this.defaultFunction(struct, body)], at, scope, 'value');
  }

  private defaultFunction({ capsule, shape }: StructMember, body: Tree.Expr): Node {
    if (!this.defaults.has(body)) {
      const names = this.runtime.namesIn(capsule);
      this.defaults.set(body, this.compiledLater(shape.fullName, names, { parameters: [], body }));
    }
    return this.defaults.get(body)!;
  }

  nativeBehind(callee: Value): Native | undefined {
    return this.nativeClosures.get(callee);
  }

  candidateBehind(callee: Value): Candidate | undefined {
    // A profile shows every function by itself.
    return this.runtime.profiler ? undefined : this.candidates.get(callee);
  }

  private definition(member: ValueMember): Node | LazyValue {
    if (!this.definitions.has(member)) this.definitions.set(member, this.define(member));
    return this.definitions.get(member)!;
  }

  private define(member: ValueMember): Node | LazyValue {
    const { capsule, fullName, trait } = member;
    // The prelude's methods are plain functions, which find a struct's own code at any depth.
    if (trait !== undefined && capsule.name !== PRELUDE) {
      return Node.constant(this.runtime.methods.dispatcher(trait, fullName.slice(capsule.name.length + 1)));
    }
    const definitions = definitionsOf(member);
    if (definitions.length > 1) {
      const overloads = definitions.map(({ member: owner, declaration }) => ({
        closure: this.defineFunction(owner, declaration).value as Closure,
        kinds: parameterKinds(declaration, { names: this.runtime.namesIn(owner.capsule) }),
      }));
      return Node.constant(overloaded(fullName, overloads));
    }
    const [{ member: owner, declaration: first }] = definitions;
    if (first.kind === 'ExternDeclaration' || first.value.kind === 'Lambda') return this.defineFunction(owner, first);
    const compute = this.compiledLater(fullName, this.runtime.namesIn(capsule), { parameters: [], body: first.value });
    return new LazyValue(fullName, compute.value as Closure);
  }

  private defineFunction({ capsule, fullName }: ValueMember, declaration: Tree.Binding | Tree.ExternDeclaration): Node {
    const replacement = capsule.file.inLibrary ? this.natives.get(fullName) : undefined;
    const watched = (code: NativeCode, at: Tree.Span): NativeCode =>
      this.runtime.profiler?.watch(fullName, capsule.file.place(at), code) ?? code;
    if (declaration.kind === 'ExternDeclaration') {
      const extern = externFunction(declaration, this.runtime.namesIn(capsule), this.runtime.host, (struct, body) =>
        call(this.defaultFunction(struct, body).value, []));
      return this.native(new Native(fullName, extern.arity, watched(replacement ?? extern.code, declaration.at), () => {
        throw illTyped(`${fullName} cannot take these arguments`);
      }));
    }
    const { value, at } = declaration;
    if (value.kind !== 'Lambda') throw illTyped(`${fullName} is bound twice`, capsule.file.place(at));
    const written = this.compiledLater(fullName, this.runtime.namesIn(capsule), value);
    const code = replacement ?? (capsule.file.inLibrary ? this.wrappedPrimitive(value, capsule) : undefined);
    if (code === undefined) {
      this.candidates.set(written.value, new Candidate(fullName, this.runtime.namesIn(capsule), value));
      return written;
    }
    const fallback = (values: Value[]): Value => call(written.value, values);
    return this.native(new Native(fullName, value.parameters.length, watched(code, value.body.at), fallback));
  }

  /** A library function that only hands its parameters on to a primitive can be that primitive. */
  private wrappedPrimitive({ parameters, body }: Tree.Lambda, capsule: Capsule): NativeCode | undefined {
    if (body.kind !== 'Call') return undefined;
    const handed = body.arguments.map((argument) => (argument.kind === 'Reference' ? argument.name : '?'));
    const taken = parameters.map((parameter) => (parameter.kind === 'NamePattern' ? parameter.name.text : '!'));
    const { callee } = body;
    const name = callee.kind === 'Access' ? callee.name.text : callee.kind === 'Reference' ? callee.name : '';
    const primitive = this.natives.get(`${PRIMITIVE}.${name}`);
    if (primitive === undefined || handed.join() !== taken.join() || taken.includes(name)) return undefined;
    const called = compile(callee, new Scope(this.runtime, this.runtime.namesIn(capsule), name));
    return this.nativeBehind(called.value)?.code === primitive ? primitive : undefined;
  }

  private native(native: Native): Node {
    this.nativeClosures.set(native.closure, native);
    return Node.constant(native.closure);
  }

  compiledLater(name: string, names: Names, syntax: FunctionSyntax): Node {
    const routine = new Routine(name, syntax.parameters.length, () => {
      const scope = new Scope(this.runtime, names, name);
      scope.self = self;
      return compileBody(syntax, scope);
    });
    const self: Node = Node.constant(new Closure(routine));
    return self;
  }
}

/** Such a literal mentions no name, so it can be compiled in any capsule's scope. */
function isPlainLiteral(expr: Tree.Expr): boolean {
  switch (expr.kind) {
    case 'ListLiteral': return expr.items.length === 0;
    case 'DictLiteral': return expr.entries.length === 0;
    default: return ['NumberLiteral', 'StringLiteral', 'BooleanLiteral', 'SymbolLiteral'].includes(expr.kind);
  }
}

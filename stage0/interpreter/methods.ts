/** A trait's methods: a call picks the code by the kind of its first argument. */
import type * as Tree from '../syntax/tree.js';
import { illTyped } from './errors.js';
import type { Impl, TraitMember } from './linking/capsule.js';
import { kindOf, type Kind } from './linking/kinds.js';
import type { Names } from './linking/names.js';
import { MethodNames, methodNamed, subjectOf, traitOf } from './linking/traits.js';
import { call, Closure, Routine } from './machine.js';
import type { Runtime } from './runtime.js';
import { describe } from './values/show.js';
import type { Shape, Value } from './values/value.js';

export class Methods {
  private readonly closures = new Map<Tree.Binding, Closure>();

  constructor(private readonly runtime: Runtime) {}

  /** The function value of a method. */
  dispatcher(trait: TraitMember, name: string): Closure {
    const { linker } = this.runtime;
    const names = this.runtime.namesIn(trait.capsule);
    const known: { kind: Kind; impl: Impl; closure?: Closure }[] = [];
    const byShape = new Map<Shape, Closure>();
    let seen = 0;
    const search = (value: Value): Closure => {
      // Files are loaded as they are needed, so there may be new `impl`s.
      while (seen < linker.impls.length) {
        const impl = linker.impls[seen++];
        if (traitOf(impl, names) === trait) known.push({ kind: kindOf(subjectOf(impl, names)), impl });
      }
      for (const each of known) {
        if (each.kind.includes(value)) return (each.closure ??= this.chosen(trait, each.impl, name));
      }
      throw illTyped(`${describe(value)} has no impl of ${trait.declaration.name.text}, which ${name} needs`);
    };
    const choose = (values: Value[]): Closure => {
      if (values.length === 0) throw illTyped(`${name} takes at least 1 argument, not 0`);
      const first = values[0];
      let closure = Array.isArray(first) ? byShape.get(first[0]) : search(first);
      if (closure === undefined) byShape.set((first as [Shape])[0], (closure = search(first)));
      return closure.routine.choose?.(values) ?? closure;
    };
    return new Closure(new Routine(`${trait.capsule.name}.${name}`, -1, null, choose));
  }

  /** The code of a method in an `impl`. */
  inImpl(impl: Impl, binding: Tree.Binding): Closure {
    const known = this.closures.get(binding);
    if (known !== undefined) return known;
    const names = this.runtime.namesIn(impl.capsule);
    return this.define(binding, new MethodNames(names, impl.capsule, traitOf(impl, names), false));
  }

  private chosen(trait: TraitMember, impl: Impl, name: string): Closure {
    const own = methodNamed(impl.declaration, name);
    if (own !== undefined) return this.inImpl(impl, own);
    const { capsule, declaration } = trait;
    const fallback = methodNamed(declaration, name);
    if (fallback?.kind !== 'Binding') {
      throw illTyped(`this impl lacks ${name}`, impl.capsule.file.place(impl.declaration.head.at));
    }
    const names = new MethodNames(this.runtime.namesIn(capsule), capsule, trait, true);
    return this.closures.get(fallback) ?? this.define(fallback, names);
  }

  private define(binding: Tree.Binding, names: Names): Closure {
    const { name, value } = binding;
    const syntax = value.kind === 'Lambda' ? value : { parameters: [], body: value };
    const written = this.runtime.globals.compiledLater(`${names.capsule.name}.${name.text}`, names, syntax).value;
    const closure = value.kind === 'Lambda' ? written : call(written, []);
    if (!(closure instanceof Closure)) {
      throw illTyped(`${describe(closure)} cannot be a method`, names.capsule.file.place(value.at));
    }
    this.closures.set(binding, closure);
    return closure;
  }
}

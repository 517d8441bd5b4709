/** Which trait an `impl` is of, and what names mean inside one. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import type { Capsule, Impl, Namespaces, TraitMember } from './capsule.js';
import { dotted, Names } from './names.js';
import { namedType, readType, type Written } from './types.js';
import { PRELUDE, type OwnMethods, type Shape } from '../values/value.js';

/** Only a trait can be meant, so a struct named `Order` does not hide the prelude's trait. */
export function traitOf({ capsule, declaration: { head } }: Impl, outer: Names): TraitMember {
  const names = outer.within(capsule);
  const found = namedType(head.path, { names });
  const trait = typeof found === 'object' && found.sort === 'trait' ? found : names.prelude('types', dotted(head.path));
  if (trait?.sort !== 'trait') throw illTyped(`${dotted(head.path)} is not a trait`, capsule.file.place(head.at));
  return trait;
}

export function subjectOf({ capsule, declaration: { head } }: Impl, outer: Names): Written {
  return { syntax: head.arguments[0], scope: { names: outer.within(capsule) } };
}

/** In a trait its parameters are type variables. In an `impl`, a method's name means the trait's method. */
export class MethodNames extends Names {
  constructor(outer: Names, capsule: Capsule, private readonly trait: TraitMember, private readonly inTrait: boolean) {
    super(outer.linker, capsule);
  }

  override isTypeParameter(name: string): boolean {
    return this.inTrait && this.trait.declaration.parameters.some(({ text }) => text === name);
  }

  override declared<Space extends keyof Namespaces>(space: Space, name: string): Namespaces[Space] | undefined {
    const isMethod = space === 'values' && methodNamed(this.trait.declaration, name) !== undefined;
    return isMethod ? this.trait.capsule.own(space, name) : super.declared(space, name);
  }
}

export function methodNamed<Method extends { name: Tree.Name }>(
  { methods }: { methods: readonly Method[] },
  name: string,
): Method | undefined {
  return methods.find((method) => method.name.text === name);
}

/** The `impl`s of `Show` and `Order` that a struct has among those of its file. */
export function ownMethodsOf(shape: Shape, impls: readonly Impl[], names: Names): OwnMethods {
  const own = (traitName: string, methodName: string): OwnMethods['show'] => {
    const impl = impls.find((each) => {
      const trait = traitOf(each, names);
      if (trait.capsule.name !== PRELUDE || trait.declaration.name.text !== traitName) return false;
      const subject = readType(subjectOf(each, names));
      return subject.form === 'struct' && subject.struct.shape === shape;
    });
    const binding = impl && methodNamed(impl.declaration, methodName);
    return binding ? { impl, binding } : null;
  };
  return { show: own('Show', 'show'), compare: own('Order', 'compare') };
}

import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { LoadError, type Place, type SourceText } from '../errors.js';
import { List } from '../values/list.js';
import { KNOWN_SHAPES, Shape, symbol, type Sym } from '../values/value.js';
import type { Inheritance } from './inheritance.js';
import type { Package } from './packages.js';

export class SourceFile implements SourceText {
  /**
   * The capsules that this file can name, by name or alias. Each is a function, so that it can
   * be loaded on first use.
   */
  readonly inView = new Map<string, () => Capsule>();
  /** The links that bring names in without a prefix. */
  readonly opened: { readonly link: Tree.Link; readonly capsule: () => Capsule }[] = [];

  readonly inLibrary: boolean;

  /** A file of the standard library has no `owner`. */
  constructor(readonly path: string, readonly text: string, readonly owner: Package | undefined) {
    this.inLibrary = owner === undefined;
  }

  place({ start }: Tree.Span): Place {
    return { file: this, offset: start };
  }
}

/** A value or extern, or the several functions of an overloaded name. */
export interface ValueMember {
  readonly sort: 'value';
  readonly capsule: Capsule;
  readonly fullName: string;
  readonly declarations: (Tree.Binding | Tree.ExternDeclaration)[];
  /** The overloads that come from the capsules which this one extends. */
  readonly inherited?: readonly Definition[];
  /** The trait of which it is a method. Only a default is then among its declarations. */
  readonly trait?: TraitMember;
}

/** One declaration, with the member of the capsule in which it is written. */
export interface Definition {
  readonly member: ValueMember;
  readonly declaration: Tree.Binding | Tree.ExternDeclaration;
}

export function definitionsOf(member: ValueMember): Definition[] {
  return [...member.declarations.map((declaration) => ({ member, declaration })), ...(member.inherited ?? [])];
}

export interface EnumMember {
  readonly sort: 'enum';
  readonly name: string;
  readonly symbols: readonly Sym[];
  readonly list: List;
}

export interface StructMember {
  readonly sort: 'struct';
  readonly capsule: Capsule;
  readonly declaration: Tree.StructDeclaration;
  readonly shape: Shape;
}

export interface AliasMember {
  readonly sort: 'alias';
  readonly capsule: Capsule;
  readonly declaration: Tree.AliasDeclaration;
}

export interface TraitMember {
  readonly sort: 'trait';
  readonly capsule: Capsule;
  readonly declaration: Tree.TraitDeclaration;
}

export interface Impl {
  readonly capsule: Capsule;
  readonly declaration: Tree.ImplDeclaration;
}

/** A capsule's two namespaces. An enum is in both. */
export interface Namespaces {
  readonly values: ValueMember | EnumMember;
  readonly types: StructMember | AliasMember | EnumMember | TraitMember;
}

export function enumMember({ name, members }: Tree.EnumDeclaration): EnumMember {
  const symbols = members.map(({ text }) => symbol(text));
  return { sort: 'enum', name: name.text, symbols, list: List.of([...symbols]) };
}

const owners = new WeakMap<Shape, Capsule>();

/** The capsule that declares a struct. The shapes that all programs share have none. */
export function ownerOf(shape: Shape): Capsule | undefined {
  return owners.get(shape);
}

export class Capsule {
  /** No name stands for these. */
  readonly operators: Tree.Binding[] = [];
  /** Those of the structs that it declares. */
  readonly shapes: Shape[] = [];
  private readonly members: { [Space in keyof Namespaces]: Map<string, Namespaces[Space]> } = {
    values: new Map(),
    types: new Map(),
  };
  private readonly privateNames = new Set<string>();
  inheritance: Inheritance | undefined;

  constructor(readonly name: string, readonly file: SourceFile) {}

  /** What a capsule inherits counts as its own. */
  own<Space extends keyof Namespaces>(space: Space, name: string): Namespaces[Space] | undefined {
    const declared = this.members[space].get(name);
    return this.inheritance ? this.inheritance.member(space, name, declared) : declared;
  }

  publicNames(): string[] {
    const inherited = this.inheritance?.bases.flatMap((base) => base.publicNames()) ?? [];
    const names = new Set([...this.members.values.keys(), ...this.members.types.keys(), ...inherited]);
    return [...names].filter((name) => !this.isPrivate(name));
  }

  isPrivate(name: string): boolean {
    if (!this.privateNames.has(name)) return false;
    const member = this.inheritance && this.own('values', name);
    return !(member?.sort === 'value' && member.inherited);
  }

  declare(declaration: Exclude<Tree.Member, Tree.Link | Tree.ImplDeclaration>): void {
    if (declaration.kind === 'Binding' && definesOperator(declaration)) return void this.operators.push(declaration);
    const name = declaration.name.text;
    const fullName = `${this.name}.${name}`;
    // A public overload keeps the name public. The checker refuses a call that only a private one fits.
    const overloaded = this.members.values.get(name)?.sort === 'value' && declaration.kind === 'Binding';
    if (declaration.private && !overloaded) this.privateNames.add(name);
    else if (!declaration.private && overloaded) this.privateNames.delete(name);
    switch (declaration.kind) {
      case 'StructDeclaration': {
        const known = KNOWN_SHAPES.find((shape) => shape.fullName === fullName);
        const labels = declaration.fields.map((field) => field.name.text);
        const shape = known ?? new Shape(fullName, labels, false, this.file.owner?.rank());
        if (known === undefined) owners.set(shape, this);
        this.shapes.push(shape);
        return this.add('types', declaration.name, { sort: 'struct', capsule: this, declaration, shape });
      }
      case 'TraitDeclaration':
        return this.declareTrait({ sort: 'trait', capsule: this, declaration });
      case 'AliasDeclaration':
        return this.add('types', declaration.name, { sort: 'alias', capsule: this, declaration });
      case 'EnumDeclaration': {
        const member = enumMember(declaration);
        this.add('types', declaration.name, member);
        return this.add('values', declaration.name, member);
      }
      default: {
        const present = this.members.values.get(name);
        if (present?.sort === 'value') return void present.declarations.push(declaration);
        this.add('values', declaration.name, { sort: 'value', capsule: this, fullName, declarations: [declaration] });
      }
    }
  }

  private declareTrait(trait: TraitMember): void {
    this.add('types', trait.declaration.name, trait);
    for (const method of trait.declaration.methods) {
      const fullName = `${this.name}.${method.name.text}`;
      if (trait.declaration.private) this.privateNames.add(method.name.text);
      const declarations = method.kind === 'Binding' ? [method] : [];
      this.add('values', method.name, { sort: 'value', capsule: this, fullName, declarations, trait });
    }
  }

  private add<Space extends keyof Namespaces>(space: Space, { text, at }: Tree.Name, member: Namespaces[Space]): void {
    if (this.members[space].has(text)) throw new LoadError(`${this.name} declares ${text} twice`, this.file.place(at));
    this.members[space].set(text, member);
  }
}

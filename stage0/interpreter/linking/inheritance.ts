/** What a capsule has of the capsules that it extends. */
import type * as Tree from '../../syntax/tree.js';
import { LoadError } from '../errors.js';
import { parameterKinds } from '../overloads.js';
import { type Capsule, type Definition, definitionsOf, type Namespaces, type ValueMember } from './capsule.js';
import { type Kind, overlap } from './kinds.js';
import type { Names } from './names.js';

type Member = Namespaces[keyof Namespaces];

function isFunction(member: Member): member is ValueMember {
  return member.sort === 'value' && member.trait === undefined && definitionsOf(member).every(({ declaration }) =>
    declaration.kind === 'ExternDeclaration' || declaration.value.kind === 'Lambda');
}

function publicDefinitions(member: ValueMember): Definition[] {
  return definitionsOf(member).filter(({ declaration }) => !declaration.private);
}

/** Merges a capsule's members with those of its bases, one name at a time, as they are asked for. */
export class Inheritance {
  private readonly merged: Record<keyof Namespaces, Map<string, Member | undefined>> =
    { values: new Map(), types: new Map() };
  private found: readonly Capsule[] | undefined;

  constructor(private readonly names: Names, private readonly written: readonly Tree.Name[]) {}

  get bases(): readonly Capsule[] {
    return (this.found ??= this.findBases());
  }

  /** `own` is the member that the capsule declares under this name. */
  member<Space extends keyof Namespaces>(
    space: Space,
    name: string,
    own: Namespaces[Space] | undefined,
  ): Namespaces[Space] | undefined {
    const known = this.merged[space];
    if (!known.has(name)) {
      const offers = this.bases.flatMap((base): Member | [] => (!base.isPrivate(name) && base.own(space, name)) || []);
      known.set(name, own ? this.redefined(own, offers) : offers[0] && withoutPrivate(offers[0]));
    }
    return known.get(name) as Namespaces[Space] | undefined;
  }

  private namedBases(): Capsule[] {
    return this.written.map(({ text, at }) => {
      const base = this.names.capsuleNamed(text);
      if (base !== undefined) return base;
      throw new LoadError(`there is no capsule ${text} in view`, this.names.capsule.file.place(at));
    });
  }

  private findBases(): Capsule[] {
    const { capsule } = this.names;
    const bases = this.namedBases();
    const reached = new Set(bases);
    for (const base of reached) base.inheritance?.namedBases().forEach((further) => reached.add(further));
    if (!reached.has(capsule)) return bases;
    throw new LoadError(`${capsule.name} extends itself`, capsule.file.place(this.written[0].at));
  }

  /** An inherited function stays as an overload unless some call could not tell it from another. */
  private redefined(own: Member, offers: readonly Member[]): Member {
    if (!isFunction(own)) return own;
    const offered = offers.filter(isFunction).flatMap(publicDefinitions);
    const distinct = [...new Map(offered.map((each) => [each.declaration, each])).values()];
    const inherited = this.apartFrom(this.apartFrom(distinct, definitionsOf(own)));
    return inherited.length > 0 ? { ...own, inherited } : own;
  }

  private apartFrom(definitions: Definition[], others: readonly Definition[] = definitions): Definition[] {
    const kindsOf = ({ member, declaration }: Definition): Kind[] =>
      parameterKinds(declaration, { names: this.names.within(member.capsule) });
    return definitions.filter((one) => others.every((other) => {
      const [ours, theirs] = [one, other].map(kindsOf);
      return one === other || ours.length !== theirs.length || ours.some((kind, at) => !overlap(kind, theirs[at]));
    }));
  }
}

function withoutPrivate(member: Member): Member {
  if (member.sort !== 'value' || member.declarations.every((declaration) => !declaration.private)) return member;
  return { ...member, declarations: [], inherited: publicDefinitions(member) };
}

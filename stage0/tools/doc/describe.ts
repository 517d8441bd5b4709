/** Gathers the signatures and comments of linked capsules. */
import type { Capsule, Impl } from '../../interpreter/linking/capsule.js';
import type { Linker } from '../../interpreter/linking/linker.js';
import { dotted, Names } from '../../interpreter/linking/names.js';
import { traitOf } from '../../interpreter/linking/traits.js';
import { namedType } from '../../interpreter/linking/types.js';
import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { commentOn } from './comments.js';
import { inferredTypes, type TypesTask } from './inferred-types.js';
import type { CapsuleDoc, Code, Described, Entry, Fragment, Inherited, Kind } from './model.js';
import { declaresType, type Member, Outline, type Page, pageName, type Written } from './outline.js';
import { type Declaration, joined, keyword, plain, Signatures } from './signatures.js';

const KINDS = {
  StructDeclaration: 'struct', EnumDeclaration: 'enum', AliasDeclaration: 'type', TraitDeclaration: 'trait',
  ExternDeclaration: 'function',
} as const;

function kindOf(node: Member): Kind {
  if (node.kind !== 'Binding') return KINDS[node.kind];
  return definesOperator(node) ? 'operator' : node.value.kind === 'Lambda' ? 'function' : 'value';
}

class Describer {
  readonly outline: Outline;
  private readonly inferred = new Map<Capsule, Map<Tree.Member, string>>();
  /** Every type that the package and the packages that it links declare, by what the linker makes of it. */
  private readonly types = new Map<object, Written>();
  private readonly impls = new Map<object, Described[]>();

  constructor(private readonly linker: Linker, capsules: readonly Capsule[], private readonly task: TypesTask) {
    this.outline = new Outline(capsules);
    const linked = linker.programFiles()
      .flatMap(({ file, module }) => module.capsules.map(({ name }) => file.inView.get(name.text)!()));
    for (const capsule of new Set([...capsules, ...linked])) {
      for (const written of this.outline.membersOf(capsule)) {
        if (declaresType(written.node)) this.types.set(capsule.own('types', written.node.name.text)!, written);
      }
    }
    for (const impl of [...linker.impls]) this.addImpl(impl);
  }

  describe({ capsule, shown, mentioned }: Page): CapsuleDoc {
    const name = pageName(capsule);
    const bases = [...new Set(mentioned.map((it) => it.capsule))];
    const named = (capsule.inheritance?.bases ?? []).filter((base) => this.outline.isKnownElsewhere(base));
    const extension = [plain(' '), ...keyword('extends'), ...joined(named.map((base) => [this.capsuleLink(base)]))];
    return {
      name,
      signature: [...keyword('capsule'), { text: name, role: 'name' }, ...(named.length > 0 ? extension : [])],
      comment: commentOn(capsule.file.text, this.outline.treeOf(capsule)),
      entries: shown.map((written) => this.entry(capsule, written)),
      inherited: bases.map((base) => this.inherited(base, mentioned.filter((it) => it.capsule === base))),
    };
  }

  private capsuleLink(capsule: Capsule): Fragment {
    const target = this.outline.hasPage(capsule) ? { capsule: pageName(capsule) } : undefined;
    return { text: capsule.name, role: 'type', target };
  }

  private inherited(base: Capsule, members: readonly Written[]): Inherited {
    const links = members.flatMap(({ node }): Fragment[] => {
      const target = this.outline.targetOf(node);
      const methods = node.kind === 'TraitDeclaration' ? node.methods : [];
      return [{ text: node.name.text, target }, ...methods.map((method) => {
        return { text: method.name.text, target: target && { ...target, anchor: this.outline.anchorOf(base, method) } };
      })];
    });
    const distinct = links.filter((link, index) => links.findIndex(({ text }) => text === link.text) === index);
    return { base: this.capsuleLink(base), members: distinct };
  }

  private entry(page: Capsule, { capsule, node }: Written): Entry {
    const name = node.name.text;
    const anchor = this.outline.anchorOf(page, node);
    const signatures = this.signaturesIn(capsule, node);
    const part = (kind: Kind, partName: string, at: { at: Tree.Span }, signature: Code): Entry => {
      const comment = commentOn(capsule.file.text, at);
      return { kind, name: partName, anchor: `${anchor}.${partName}`, signature, comment, parts: [], impls: [] };
    };
    const partsOf = (): Entry[] => {
      if (node.kind === 'StructDeclaration' && !node.opaque) {
        return node.fields.map((field) => part('field', field.name.text, field, signatures.field(field)));
      }
      if (node.kind === 'EnumDeclaration') {
        return node.members.map((each) => part('symbol', each.text, each, signatures.symbol(each.text)));
      }
      return (node.kind === 'TraitDeclaration' ? node.methods : []).map((method) => ({
        ...part('method', method.name.text, method, signatures.of(method)),
        anchor: this.outline.anchorOf(page, method),
        hasDefault: method.kind === 'Binding',
      }));
    };
    return {
      ...part(kindOf(node), name, node, signatures.of(node, this.inferredType(capsule, node))),
      anchor,
      parts: partsOf(),
      impls: (declaresType(node) && this.impls.get(capsule.own('types', name)!)) || [],
    };
  }

  private resolve(capsule: Capsule, path: readonly Tree.Name[]): object | undefined {
    const found = namedType(path, { names: new Names(this.linker, capsule) });
    return typeof found === 'object' ? found : undefined;
  }

  private typeLink(text: string, type: object | undefined): Fragment {
    const target = type && this.outline.targetOf(type);
    const written = type && this.types.get(type);
    if (!written) return { text, role: 'type' };
    const { capsule, node } = written;
    const label = capsule.file.owner?.label;
    const fullName = `${label ? `${label}:` : ''}${target?.capsule ?? capsule.name}.${node.name.text}`;
    return { text, role: 'type', target, fullName, isOpaque: node.kind === 'StructDeclaration' && node.opaque };
  }

  private signaturesIn(capsule: Capsule, node: Declaration): Signatures {
    const variables = 'parameters' in node ? node.parameters.map(({ text }) => text) : [];
    return new Signatures(capsule.file.text, (path) =>
      this.typeLink(dotted(path), variables.includes(dotted(path)) ? undefined : this.resolve(capsule, path)));
  }

  /** The checker gives names without their capsules, so one is linked only if no other type has it. */
  private inferredType(capsule: Capsule, node: Member): Code | undefined {
    if (node.kind !== 'Binding' || node.annotation) return undefined;
    if (!this.inferred.has(capsule)) {
      this.inferred.set(capsule, inferredTypes(capsule.file, this.outline.treeOf(capsule), this.task));
    }
    return this.inferred.get(capsule)!.get(node)?.split(/(:?\w+)/).filter(Boolean).map((text) => {
      if (!/^[A-Z]/.test(text)) return text.startsWith(':') ? { text, role: 'symbol' } : plain(text);
      const candidates = [...this.types].filter(([, written]) => written.node.name.text === text);
      return this.typeLink(text, candidates.length === 1 ? candidates[0][0] : undefined);
    });
  }

  /** It is listed under its trait and under its type, unless one of them is the package's own and is not shown. */
  private addImpl(impl: Impl): void {
    const { capsule, declaration } = impl;
    const trait = traitOf(impl, new Names(this.linker, capsule));
    const [subject] = declaration.head.arguments;
    const type = subject.kind === 'NamedType' ? this.resolve(capsule, subject.path) : undefined;
    const isOwn = capsule.file.owner === this.outline.pages[0].capsule.file.owner;
    const isHidden = (each: object): boolean => {
      const declarer = this.types.get(each)?.capsule ?? ('capsule' in each ? (each.capsule as Capsule) : capsule);
      return declarer.file.owner === capsule.file.owner && !this.outline.targetOf(each);
    };
    const ends = type ? [trait, type] : [trait];
    if (isOwn && ends.some(isHidden)) return;
    // Here the name can only mean a trait, even if a struct has it too.
    const signatures = new Signatures(capsule.file.text, (path) =>
      this.typeLink(dotted(path), path === declaration.head.path ? trait : this.resolve(capsule, path)));
    const described = { signature: signatures.of(declaration), comment: commentOn(capsule.file.text, declaration) };
    for (const end of ends) this.impls.set(end, [...(this.impls.get(end) ?? []), described]);
  }
}

/** The capsules are of one package, or all standard. There is at least one. */
export function describeCapsules(linker: Linker, capsules: readonly Capsule[], task: TypesTask): CapsuleDoc[] {
  const describer = new Describer(linker, capsules, task);
  return describer.outline.pages.map((page) => describer.describe(page));
}

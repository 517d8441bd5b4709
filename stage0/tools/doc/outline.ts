/** Decides which declarations each capsule's page shows, and so where each is found. */
import { type Capsule, definitionsOf, type SourceFile } from '../../interpreter/linking/capsule.js';
import { parseModule } from '../../syntax/index.js';
import { definesOperator, SIGNS } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { docAbove } from '../../syntax/doc-comments.js';
import { isTest } from '../test/suite.js';
import type { Target } from './model.js';

export type Member = Exclude<Tree.Member, Tree.Link | Tree.ImplDeclaration>;

/** A declaration, with the capsule in which it is written. */
export interface Written {
  readonly capsule: Capsule;
  readonly node: Member;
}

export interface Page {
  readonly capsule: Capsule;
  readonly shown: readonly Written[];
  /** What it inherits from capsules that are known elsewhere. */
  readonly mentioned: readonly Written[];
}

export const pageName = ({ name }: Capsule): string => name.replace(/^Theta\./, '');

export const declaresType = (node: Member): boolean => node.kind !== 'Binding' && node.kind !== 'ExternDeclaration';

const OPERATOR_ANCHORS = new Map(Object.entries(SIGNS).map(([name, sign]) => [sign as string, `operator-${name}`]));

/** Whether a capsule still has a member of one that it extends. An operator comes with its struct. */
function inherits(heir: Capsule, { capsule, node }: Written): boolean {
  const name = node.name.text;
  if (declaresType(node)) return heir.own('types', name) === capsule.own('types', name);
  const value = heir.own('values', name);
  return definesOperator(node) || (value?.sort === 'value' && definitionsOf(value).some(({ member, declaration }) =>
    member.capsule === capsule && declaration.at.start === node.at.start));
}

export class Outline {
  readonly pages: readonly Page[];
  private readonly modules = new Map<SourceFile, Tree.Module>();
  private readonly anchors = new Map<Capsule, Map<{ at: Tree.Span }, string>>();
  /** By declaration, and for a type also by what the linker makes of it. */
  private readonly targets = new Map<object, Target>();

  constructor(private readonly capsules: readonly Capsule[]) {
    this.pages = capsules.map((capsule) => this.pageOf(capsule));
    for (const page of this.pages) this.place(page);
  }

  treeOf({ file, name }: Capsule): Tree.Capsule {
    if (!this.modules.has(file)) this.modules.set(file, parseModule(file.text));
    return this.modules.get(file)!.capsules.find((capsule) => capsule.name.text === name)!;
  }

  membersOf(capsule: Capsule): Written[] {
    return this.treeOf(capsule).members
      .flatMap((node) => (node.kind === 'Link' || node.kind === 'ImplDeclaration' ? [] : [{ capsule, node }]));
  }

  hasPage(capsule: Capsule): boolean {
    return this.capsules.includes(capsule);
  }

  /** Whether a reader can look its members up, so that a capsule which extends it need only name them. */
  isKnownElsewhere(capsule: Capsule): boolean {
    return this.hasPage(capsule) || capsule.file.inLibrary;
  }

  targetOf(declared: object): Target | undefined {
    return this.targets.get(declared);
  }

  anchorOf(page: Capsule, node: { at: Tree.Span }): string {
    return this.anchors.get(page)!.get(node)!;
  }

  /** A test is left out, unless it has a comment. */
  private publicMembers(capsule: Capsule): Written[] {
    return this.membersOf(capsule)
      .filter(({ node }) => !node.private && !(isTest(node) && docAbove(capsule.file.text, node).length === 0));
  }

  private pageOf(capsule: Capsule): Page {
    const ancestors = new Set(capsule.inheritance?.bases);
    for (const ancestor of ancestors) for (const base of ancestor.inheritance?.bases ?? []) ancestors.add(base);
    const inherited = [...ancestors].flatMap((base) => this.publicMembers(base)).filter((it) => inherits(capsule, it));
    const isElsewhere = (it: Written): boolean => this.isKnownElsewhere(it.capsule);
    const shown = [...this.publicMembers(capsule), ...inherited.filter((it) => !isElsewhere(it))];
    return { capsule, shown, mentioned: inherited.filter((it) => isElsewhere(it) && !definesOperator(it.node)) };
  }

  private place(page: Page): void {
    const anchors = new Map<{ at: Tree.Span }, string>();
    const counts = new Map<string, number>();
    const claim = (node: { at: Tree.Span }, name: string): string => {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return anchors.set(node, count === 1 ? name : `${name}-${count}`).get(node)!;
    };
    for (const { capsule, node } of page.shown) {
      const anchor = claim(node, OPERATOR_ANCHORS.get(node.name.text) ?? node.name.text);
      if (node.kind === 'TraitDeclaration') for (const method of node.methods) claim(method, method.name.text);
      if (this.targets.has(node)) continue;
      const target = { capsule: pageName(page.capsule), anchor };
      this.targets.set(node, target);
      if (declaresType(node)) this.targets.set(capsule.own('types', node.name.text)!, target);
    }
    this.anchors.set(page.capsule, anchors);
  }
}

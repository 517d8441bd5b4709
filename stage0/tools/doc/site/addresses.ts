/** Where on a site each capsule and each name is. */
import { namedEntries, type PackageDoc, type Target } from '../model.js';

export const INDEX_PAGE = 'index.html';

export class Addresses {
  private readonly pages = new Map<string, string>();
  private readonly targets = new Map<string, Target>();

  constructor({ capsules }: PackageDoc) {
    // Many file systems ignore case.
    const taken = new Set([INDEX_PAGE]);
    for (const capsule of capsules) {
      let page = `${capsule.name}.html`;
      for (let copy = 2; taken.has(page.toLowerCase()); copy++) page = `${capsule.name}-${copy}.html`;
      taken.add(page.toLowerCase());
      this.pages.set(capsule.name, page);
      for (const { name, anchor } of namedEntries(capsule).reverse()) {
        this.targets.set(`${capsule.name}.${name}`, { capsule: capsule.name, anchor });
      }
    }
    for (const { name } of capsules) this.targets.set(name, { capsule: name });
  }

  of({ capsule, anchor }: Target): string {
    return this.pages.get(capsule)! + (anchor === undefined ? '' : `#${anchor}`);
  }

  /** The address of a member of the capsule `within`, or else of a full name. */
  find(name: string, within?: string): string | undefined {
    const target = (within && this.targets.get(`${within}.${name}`)) || this.targets.get(name);
    return target && this.of(target);
  }
}

/** What names mean inside a capsule, locals aside. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import { PRELUDE } from '../values/value.js';
import type { Capsule, Namespaces } from './capsule.js';
import type { Linker } from './linker.js';

export function dotted(path: readonly Tree.Name[]): string {
  return path.map(({ text }) => text).join('.');
}

export class Names {
  constructor(readonly linker: Linker, readonly capsule: Capsule) {}

  /** The same program, seen from another capsule. */
  within(capsule: Capsule): Names {
    return new Names(this.linker, capsule);
  }

  /** Whether the declaration around the code has a type parameter of this name. */
  isTypeParameter(_name: string): boolean {
    return false;
  }

  /** A name without a prefix: the capsule's own, or a linked one. */
  declared<Space extends keyof Namespaces>(space: Space, name: string): Namespaces[Space] | undefined {
    const own = this.capsule.own(space, name);
    if (own !== undefined) return own;
    const { opened } = this.capsule.file;
    const offers = ({ capsule }: (typeof opened)[number]): boolean => capsule().own(space, name) !== undefined;
    const offering = (inLibrary: boolean): (typeof opened)[number] | undefined => opened.find((open) =>
      open.link.all && open.capsule().file.inLibrary === inLibrary && !open.capsule().isPrivate(name) && offers(open));
    const source =
      opened.find((open) => open.link.names.some(({ text }) => text === name) && offers(open)) ??
      offering(false) ?? offering(true);
    return source?.capsule().own(space, name);
  }

  prelude<Space extends keyof Namespaces>(space: Space, name: string): Namespaces[Space] | undefined {
    const prelude = this.linker.standard(PRELUDE);
    return prelude?.isPrivate(name) ? undefined : prelude?.own(space, name);
  }

  capsuleNamed(name: string): Capsule | undefined {
    return this.capsule.file.inView.get(name)?.() ?? (/^[A-Z]/.test(name) ? this.linker.unlinked(name) : undefined);
  }

  /** How many names at the start of a path name a capsule in view, leaving one for its member; 0 if none do. */
  prefixInView(path: readonly Tree.Name[]): number {
    let length = path.length - 1;
    while (length > 0 && !this.capsule.file.inView.has(dotted(path.slice(0, length)))) length--;
    return length;
  }

  /** The member that a path starts with, behind a capsule's name, and the number of names that it takes up. */
  qualified<Space extends keyof Namespaces>(
    space: Space,
    path: readonly Tree.Name[],
  ): { member: Namespaces[Space]; length: number } | undefined {
    const length = this.prefixInView(path) || (path[0].text === 'Theta' ? 2 : 1);
    const capsule = length < path.length ? this.capsuleNamed(dotted(path.slice(0, length))) : undefined;
    if (capsule === undefined) return undefined;
    const { text, at } = path[length];
    const member = capsule.own(space, text);
    const place = this.capsule.file.place(at);
    if (member === undefined) {
      throw illTyped(`${capsule.name} has no ${space === 'values' ? 'value' : 'type'} named ${text}`, place);
    }
    if (capsule !== this.capsule && capsule.isPrivate(text)) {
      throw illTyped(`${capsule.name}.${text} is private`, place);
    }
    return { member, length: length + 1 };
  }
}

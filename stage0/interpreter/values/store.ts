/** What the lists that share one array of items have in common. See `list.ts`. */
import type { Value } from './value.js';
import { work } from './work.js';

export class Store {
  /** An old list keeps the whole log alive, so the log stays near the size of the array. */
  overwritesLeft: number;
  /** How many more items may be copied out for short slices. */
  copyCredit: number;
  /** The steps that outdated lists have taken through the versions, since one last got a copy. */
  walked = 0;
  /** It grows no further than this, as its first lists keep all of it alive. */
  readonly capacity: number;

  /** The places below `front` are unclaimed. */
  constructor(size: number, public front: number) {
    this.overwritesLeft = size >> 2;
    this.copyCredit = 2 * size;
    this.capacity = 4 * size;
  }
}

/**
 * A state of a store. Each but the latest records the overwrite that ended it, and leads to the next (Baker, "Shallow
 * Binding Makes Functional Arrays Fast"). Nothing leads back, so an old item lives only while an old list does.
 */
export class Version {
  next: Version | null = null;
  private place = 0;
  private oldItem: Value | null = null;

  constructor(readonly store: Store) {}

  /** For the latest version. Gives the new one. */
  overwrite(items: Value[], place: number, item: Value): Version {
    this.store.overwritesLeft--;
    this.place = place;
    this.oldItem = items[place];
    items[place] = item;
    return (this.next = new Version(this.store));
  }

  static itemAsOf(version: Version, items: readonly Value[], place: number): Value {
    let at = version;
    let steps = 1;
    for (; at.next !== null && at.place !== place; at = at.next) steps++;
    version.store.walked += steps;
    work.done += steps;
    return at.next === null ? items[place] : at.oldItem!;
  }

  /** Takes a copy of the items that start at place `from` back to a version. */
  static undo(version: Version, copy: Value[], from: number): void {
    const later: Version[] = [];
    for (let at = version; at.next !== null; at = at.next) later.push(at);
    version.store.walked += later.length;
    work.done += later.length;
    for (let index = later.length - 1; index >= 0; index--) {
      const { place, oldItem } = later[index];
      if (place >= from && place < from + copy.length) copy[place - from] = oldItem!;
    }
  }
}

/** The one version of all short arrays, which are copied and never overwritten. */
export const UNCHANGING = new Version(new Store(0, 0));

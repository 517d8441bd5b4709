/** The past states of a `VersionedMap`'s cells. */
import { work } from './work.js';

/**
 * Each snapshot but the latest records the overwrite that ended it, and leads to the next. Nothing leads back, so the
 * past of a map that is only used in its latest state is collected at once.
 */
export class Snapshot<Owner, Cell> {
  next: Snapshot<Owner, Cell> | null = null;
  place = 0;
  old: Cell | undefined = undefined;

  /** `age` counts the overwrites before it. */
  constructor(readonly owner: Owner, readonly age: number) {}
}

/** One cell's overwrites. Both arrays grow at their ends, so `earlier` runs backwards in time. */
interface Overwrites<Item> {
  readonly earlier: Item[];
  readonly later: Item[];
}

/** An index of the overwrites by cell, from the oldest snapshot that has been asked about. Each is indexed once. */
export class History<Owner, Cell> {
  private readonly byPlace = new Map<number, Overwrites<Snapshot<Owner, Cell>>>();
  private firstAge: number;

  constructor(private end: Snapshot<Owner, Cell>) {
    this.firstAge = end.age;
  }

  /** The first snapshot, from this one on, that ended with an overwrite of the cell. */
  nextOverwrite(from: Snapshot<Owner, Cell>, place: number): Snapshot<Owner, Cell> | undefined {
    this.cover(from);
    const overwrites = this.byPlace.get(place);
    if (overwrites === undefined) return undefined;
    const { earlier, later } = overwrites;
    const at = (index: number) => (index < 0 ? earlier[~index] : later[index]);
    let low = -earlier.length, high = later.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (at(middle).age < from.age) low = middle + 1;
      else high = middle;
    }
    return low < later.length ? at(low) : undefined;
  }

  private cover(from: Snapshot<Owner, Cell>): void {
    for (; this.end.next !== null; this.end = this.end.next) this.overwritesOf(this.end.place).later.push(this.end);
    if (from.age >= this.firstAge) return;
    const older: Snapshot<Owner, Cell>[] = [];
    for (let at = from; at.age < this.firstAge; at = at.next!) older.push(at);
    for (const snapshot of older.reverse()) this.overwritesOf(snapshot.place).earlier.push(snapshot);
    this.firstAge = from.age;
  }

  private overwritesOf(place: number): Overwrites<Snapshot<Owner, Cell>> {
    work.done++;
    let overwrites = this.byPlace.get(place);
    if (overwrites === undefined) this.byPlace.set(place, (overwrites = { earlier: [], later: [] }));
    return overwrites;
  }
}

import type { Random } from 'fast-check';

/** The generator's only source of chance. */
export class Dice {
  constructor(private readonly random: Random) {}

  /** Both ends included. */
  between(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  percent(chance: number): boolean {
    return this.between(0, 99) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  maybePick<T>(choices: readonly T[]): T | undefined {
    return choices.length === 0 ? undefined : this.pick(choices);
  }

  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T {
    let rest = this.between(1, choices.reduce((total, [weight]) => total + weight, 0));
    return choices.find(([weight]) => (rest -= weight) <= 0)![1];
  }

  several<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }
}

/** Well-typed, terminating Theta programs, as a fast-check arbitrary or from a seed. */
import fc from 'fast-check';
import { filesOf } from './files.js';
import { type Code, fragmentsOf } from './generate/code.js';
import { Dice } from './generate/dice.js';
import { generateProgram, textOf } from './generate/program.js';
import { smallerPrograms } from './shrink.js';

export class GeneratedProgram {
  /** One file, whose last capsule has a `main`. It reads no input. */
  readonly text: string;

  constructor(readonly code: Code) {
    this.text = textOf(code);
  }

  /** The same program as the fuzzer runs it, by path: often a file for each capsule. It starts at `Main.th`. */
  get files(): Record<string, string> {
    return Object.fromEntries(filesOf(this.text, 'Main.th'));
  }

  /** The name of each construct in it, once for each use. */
  get constructs(): string[] {
    return fragmentsOf(this.code).flatMap(({ constructs }) => constructs ?? []);
  }

  /** How fast-check shows a counterexample. */
  [fc.toStringMethod](): string {
    return `\n${this.text}`;
  }
}

class Programs extends fc.Arbitrary<GeneratedProgram> {
  generate(random: fc.Random): fc.Value<GeneratedProgram> {
    return new fc.Value(new GeneratedProgram(generateProgram(new Dice(random))), 0);
  }

  canShrinkWithoutContext(value: unknown): value is GeneratedProgram {
    return value instanceof GeneratedProgram;
  }

  /** The context is the number of the fragment that was last changed, where the next round resumes. */
  shrink({ code }: GeneratedProgram, context: unknown): fc.Stream<fc.Value<GeneratedProgram>> {
    return fc.stream(smallerPrograms(code, Number(context ?? 0)))
      .map(({ smaller, place }) => new fc.Value(new GeneratedProgram(smaller), place));
  }
}

/** A shrunk program still ends, but may be ill-typed: a property should let a program pass that the checker rejects. */
export const programs: fc.Arbitrary<GeneratedProgram> = new Programs();

/** The same for one seed on every machine. Seeds are 32-bit whole numbers. */
export function programFromSeed(seed: number): GeneratedProgram {
  return fc.sample(programs, { seed, numRuns: 1 })[0];
}

/** What a command is, and how its arguments are read. */
import { closest, distance } from 'fastest-levenshtein';

export interface OptionSpec {
  /** With its dashes. */
  readonly name: string;
  readonly alias?: string;
  /** What help calls its value; an option without one is a switch. */
  readonly value?: string;
  /** Makes the value optional: this is the one meant when none is attached with `=`. */
  readonly implied?: string;
  readonly choices?: readonly string[];
  readonly help: string;
}

export interface Command {
  /** What follows `theta`. */
  readonly usage: string;
  readonly description: string;
  readonly options: readonly OptionSpec[];
  /** Each is what follows `theta`, and what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** For `--watch`: the folders to watch. A file stands for its folder. */
  watched?(call: Call): readonly string[];
  /** Gives the exit status. */
  run(call: Call): Promise<number>;
}

/** A mistake in the command line. It ends the command with status 2. */
export class WrongCall extends Error {
  constructor(message: string, readonly hint?: string) {
    super(message);
  }
}

export function didYouMean(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const best = closest(word, known);
  const isNear = distance(word, best) <= Math.min(2, word.replace(/^-+/, '').length / 2);
  return isNear ? `Did you mean \`${best}\`?` : undefined;
}

const OPTION = /^(?:(--[A-Za-z][\w-]*)(?:=(.*))?|(-[A-Za-z])([\w./-]\S*)?)$/s;

/** A command line, sorted into options and operands. Whatever follows `--` is an operand. */
export class Call {
  readonly operands: string[] = [];
  /** How many of the operands stand before any `--`. */
  readonly operandsBeforeDashes: number = 0;
  private readonly given = new Map<string, string[]>();

  constructor(args: readonly string[], private readonly specs: readonly OptionSpec[]) {
    const rest = [...args];
    for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
      const match = OPTION.exec(arg);
      if (arg === '--') this.operands.push(...rest.splice(0));
      else if (match) this.take(this.specFor(match[1] ?? match[3], arg), match[2] ?? match[4], rest);
      else this.operandsBeforeDashes = this.operands.push(arg);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The last one, if the option was given more than once. */
  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  values(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  /** The first operand, which `what` describes if it is missing. */
  firstOperand(what: string): string {
    if (this.operands.length === 0) throw new WrongCall(`${what} is missing`);
    return this.operands[0];
  }

  allowOperands(most: number, hint?: string): void {
    if (this.operands.length > most) throw new WrongCall(`unexpected argument \`${this.operands[most]}\``, hint);
  }

  private specFor(name: string, written: string): OptionSpec {
    const spec = this.specs.find((known) => known.name === name || known.alias === name);
    const lacksDash = this.specs.some((known) => known.name === `-${written}`);
    if (spec && !lacksDash) return spec;
    const shown = name.startsWith('--') ? name : written;
    throw new WrongCall(`unknown option \`${shown}\``, didYouMean(shown, this.specs.map((known) => known.name)));
  }

  private take(spec: OptionSpec, written: string | undefined, rest: string[]): void {
    const { name, choices } = spec;
    const attached = written ?? spec.implied;
    if (spec.value === undefined && attached !== undefined) throw new WrongCall(`\`${name}\` takes no value`);
    const value = spec.value === undefined ? '' : (attached ?? (rest[0]?.startsWith('--') ? undefined : rest.shift()));
    if (value === undefined || (value === '' && spec.value)) throw new WrongCall(`\`${name}\` needs its ${spec.value}`);
    if (choices && !choices.includes(value)) {
      const message = `\`${name}\` takes one of ${choices.join(', ')}, not \`${value}\``;
      throw new WrongCall(message, didYouMean(value, choices));
    }
    this.given.set(name, [...this.values(name), value]);
  }
}

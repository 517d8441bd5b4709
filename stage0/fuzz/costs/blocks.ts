export const indented = (code: string): string => code.replace(/^/gm, '  ');

/** Collects the statements that an expression needs before it, as only a body may be a block. */
export class Blocks {
  private readonly open: string[][] = [];

  /** Adds a statement to the innermost body, and gives the name or pattern that it binds. */
  readonly bind = (target: string, value: string): string => {
    this.open.at(-1)!.push(`${target} = ${value}`);
    return target;
  };

  /** The body of a function, an arm or a branch. */
  readonly body = (write: () => string): string => {
    this.open.push([]);
    const value = write();
    const statements = this.open.pop()!;
    if (statements.length === 0) return value;
    return `{\n${indented([...statements, value].join('\n'))}\n}`;
  };
}

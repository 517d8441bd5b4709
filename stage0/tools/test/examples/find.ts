/** Finds the examples in a file's `///` comments, and makes a function of each. */
import { fileError } from '../../../host/diagnostics.js';
import { MappedSource, type Piece } from '../../../host/sources/mapped-source.js';
import type { Diagnostic } from '../../../host/types.js';
import { lineAndColumn, parseStatements, SourceError } from '../../../syntax/index.js';
import type * as Tree from '../../../syntax/tree.js';
import { type Block, type Claim, claimsOf, commentOn, type Position } from '../../doc/comments.js';
import { tokensOf } from '../../repl/tokens.js';
import { ADDED } from '../types.js';
import type { Example, Expected, Line } from './types.js';

const MODES = ['', 'check', 'ignore'];

interface Documented {
  readonly name: string;
  readonly node: { readonly at: Tree.Span };
}

function documentedIn(capsule: Tree.Capsule): Documented[] {
  const prefix = capsule.name.text.replace(/^Theta\./, '');
  return [{ name: prefix, node: capsule }, ...capsule.members.flatMap((member): Documented[] => {
    const name = `${prefix}.${member.name.text}`;
    const parts = member.kind === 'EnumDeclaration'
      ? member.members.map((symbol) => ({ name: symbol, at: symbol.at }))
      : 'fields' in member ? member.fields : 'methods' in member ? member.methods : [];
    return [{ name, node: member }, ...parts.map((node) => ({ name: `${name}.${node.name.text}`, node }))];
  })];
}

/** An example's code, whose first line is the file's `firstLine`. */
class Snippet {
  constructor(private readonly code: string, private readonly firstLine: number) {}

  positionAt(offset: number): Position {
    const { line, column } = lineAndColumn(this.code, offset);
    return { line: this.firstLine + line - 1, column };
  }

  /** The comments of the form `// LABEL: TEXT`. */
  expectations(label: string): Expected[] {
    return tokensOf(this.code).flatMap(({ kind, start, end }) => {
      const comment = this.code.slice(start, end);
      if (kind !== 'comment' || !comment.startsWith(`// ${label}:`)) return [];
      return [{ ...this.positionAt(start), text: comment.slice(comment.indexOf(':') + 1).replace(/^ /, '') }];
    });
  }

  /** Throws a `SourceError` if it does not parse. */
  asProgram(index: number): Pick<Example, 'preamble' | 'members' | 'declares'> & { last?: Position } {
    const { links, capsules, members, statements } = parseStatements(this.code);
    const spans = (nodes: readonly { at: Tree.Span }[]): Tree.Span[] => nodes.map(({ at }) => at);
    const hasMain = statements.length + members.length === 0 &&
      capsules.at(-1)?.members.some(({ name }) => name.text === 'main');
    const runner = [`run${ADDED}${index} = () -> {`, ...spans(statements).flatMap((at) => [at, ';']), '}'];
    return {
      preamble: this.linesOf([...new Set(links.map(({ group, at }) => group ?? at)), ...spans(capsules)]),
      members: hasMain ? [] : this.linesOf([...spans(members), ...runner]),
      declares: members.length > 0,
      last: statements.length > 0 ? this.positionAt(statements.at(-1)!.at.start) : undefined,
    };
  }

  private linesOf(pieces: readonly Piece[]): Line[] {
    const mapped = new MappedSource(this.code, pieces);
    return (pieces.length > 0 ? mapped.text.split('\n') : []).map((text, index) => {
      const line = mapped.originOf(index + 1);
      return { text, origin: line && this.firstLine + line - 1 };
    });
  }
}

class Finder {
  readonly examples: Example[] = [];

  constructor(private readonly file: string, private readonly text: string) {}

  add(capsule: Tree.Capsule, documented: string, written: Claim | Block): void {
    const { line, column, code } = written;
    const isClaim = 'shown' in written;
    const mode = isClaim ? '' : written.mode;
    if (mode === 'ignore') return;
    const snippet = isClaim ? new Snippet(' '.repeat(column - 1) + code, line) : new Snippet(code, line + 1);
    const index = this.examples.length;
    const bare: Example = {
      name: `${documented} (line ${line})`, index, line, column, last: { line, column }, isRun: mode === '',
      value: isClaim ? { line, column, text: written.shown } : undefined,
      output: snippet.expectations('expect'), panic: snippet.expectations('expect panic')[0],
      preamble: [], members: [], declares: false,
    };
    if (!MODES.includes(mode)) {
      const message = `\`theta\` may be followed by \`check\` or \`ignore\`, but not \`${mode}\``;
      return void this.examples.push({ ...bare, fault: this.error(written, message) });
    }
    try {
      const program = snippet.asProgram(index);
      // No program may add to a standard capsule.
      const isOutside = program.preamble.length > 0 || capsule.name.text.startsWith('Theta.');
      const home = isOutside ? undefined : { capsule: capsule.name.text, end: capsule.at.end - 1 };
      this.examples.push({ ...bare, ...program, last: program.last ?? bare.last, home });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.examples.push({ ...bare, fault: this.error(snippet.positionAt(error.at), error.message, error.hint) });
    }
  }

  private error({ line, column }: Position, message: string, hint?: string): Diagnostic {
    const place = { line, column, endLine: line, endColumn: column, lineText: this.text.split('\n')[line - 1] };
    return { ...fileError(this.file, message, hint), place };
  }
}

export function examplesOf(file: string, text: string, { capsules }: Tree.Module): Example[] {
  const finder = new Finder(file, text);
  for (const capsule of capsules) {
    for (const { name, node } of documentedIn(capsule)) {
      const comment = commentOn(text, node);
      const written = [...claimsOf(comment), ...comment.blocks].sort((a, b) => a.line - b.line);
      for (const each of written) finder.add(capsule, name, each);
    }
  }
  return finder.examples;
}

import { type Range, SemanticTokensBuilder, type SemanticTokensLegend } from 'vscode-languageserver';

/** The types are those of `Query.Colouring.Kind`. */
export const LEGEND: SemanticTokensLegend = {
  tokenTypes: [
    'namespace', 'type', 'struct', 'enum', 'interface', 'typeParameter', 'parameter', 'variable', 'property',
    'enumMember', 'function', 'method', 'operator', 'keyword', 'comment', 'string', 'number',
  ],
  tokenModifiers: ['declaration', 'defaultLibrary'],
};

export class SemanticTokens extends SemanticTokensBuilder {
  /** Adds a token for each line of the range, since few editors take longer ones. `flags` go by the modifiers. */
  add(lines: readonly string[], { start, end }: Range, type: string, flags: readonly boolean[]): void {
    const modifiers = flags.reduce((bits, isSet, index) => bits | (Number(isSet) << index), 0);
    for (let line = start.line; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = line === end.line ? end.character : lines[line].length;
      if (from < to) this.push(line, from, to - from, LEGEND.tokenTypes.indexOf(type), modifiers);
    }
  }
}

/** Picks the declarations whose names hold a query's letters in order. A query with a dot also sees their owners. */
import type { SymbolInformation } from 'vscode-languageserver';

const MOST_SHOWN = 500;

function holdsInOrder(text: string, letters: string): boolean {
  let next = 0;
  for (const letter of letters) if ((next = text.indexOf(letter, next) + 1) === 0) return false;
  return true;
}

export class SymbolSearch {
  private readonly query: string;
  private readonly found: { readonly rank: number; readonly symbol: () => SymbolInformation }[] = [];

  constructor(query: string) {
    this.query = query.trim().toLowerCase();
  }

  consider(name: string, owner: string, symbol: () => SymbolInformation): void {
    const { query } = this;
    const text = (query.includes('.') && owner ? `${owner}.${name}` : name).toLowerCase();
    const tests = [text === query, text.startsWith(query), text.includes(query), holdsInOrder(text, query)];
    const rank = tests.indexOf(true);
    if (rank >= 0) this.found.push({ rank, symbol });
  }

  best(): SymbolInformation[] {
    return this.found.sort((a, b) => a.rank - b.rank).slice(0, MOST_SHOWN).map(({ symbol }) => symbol());
  }
}

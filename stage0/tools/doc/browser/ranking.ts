/** Which items a query finds, and in what order. */
export interface Item {
  /** In full, as `Shop.Cart.total`. */
  readonly name: string;
  readonly kind: string;
  readonly address: string;
  readonly signature: string;
  readonly summary: string;
  /** The whole comment. */
  readonly text: string;
}

/** Lower is better. An exact name wins, then its start, any part of it, the signature, and last the comment. */
function rankOf({ name, signature, text }: Item, word: string): number {
  const full = name.toLowerCase();
  const short = full.slice(full.lastIndexOf('.') + 1);
  const lower = word.toLowerCase();
  const rank = [
    () => `.${name}`.endsWith(`.${word}`),
    () => `.${full}`.endsWith(`.${lower}`),
    () => short.startsWith(lower),
    () => short.includes(lower),
    () => full.includes(lower),
    () => signature.toLowerCase().includes(lower),
    () => text.toLowerCase().includes(lower),
  ].findIndex((holds) => holds());
  return rank < 0 ? Infinity : rank;
}

/** The items that hold every word of the query. */
export function search(items: readonly Item[], query: string): Item[] {
  const words = query.split(/\s+/).filter(Boolean);
  return items
    .map((item) => ({ item, rank: words.reduce((sum, word) => sum + rankOf(item, word), 0) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank || a.item.name.length - b.item.name.length)
    .map(({ item }) => item);
}

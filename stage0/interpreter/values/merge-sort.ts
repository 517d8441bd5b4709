/** The sorts of `Theta.Internal.Sort`. They make the same comparisons, since `order` may print or be inconsistent. */

type Order<Item> = (earlier: Item, later: Item) => number;

/** Merges the sorted runs before and after `middle` into `target`. */
function mergeRuns<Item>(
  source: Item[], target: Item[], from: number, middle: number, end: number, order: Order<Item>,
): void {
  for (let left = from, right = middle, next = from; next < end; next++) {
    const takesLater = right < end && (left === middle || order(source[left], source[right]) > 0);
    target[next] = takesLater ? source[right++] : source[left++];
  }
}

/** Overwrites `items`. */
export function mergeSort<Item>(items: Item[], order: Order<Item>): Item[] {
  const { length } = items;
  let [source, target] = [items, items.slice()];
  for (let width = 1; width < length; width *= 2) {
    for (let from = 0; from < length; from += 2 * width) {
      mergeRuns(source, target, from, Math.min(from + width, length), Math.min(from + 2 * width, length), order);
    }
    [source, target] = [target, source];
  }
  return source;
}

export function sortByHalves<Item>(items: Item[], order: Order<Item>): Item[] {
  if (items.length <= 1024) return mergeSort(items, order);
  const half = Math.floor(items.length / 2);
  const runs = sortByHalves(items.slice(0, half), order).concat(sortByHalves(items.slice(half), order));
  mergeRuns(runs, items, 0, half, items.length, order);
  return items;
}

import { compare } from '../values/compare.js';
import { blankItems } from '../values/list.js';
import type { Value } from '../values/value.js';

/**
 * Makes the same comparisons as `Theta.Internal.Sort`, in the same order, since `order` may
 * print or be inconsistent.
 */
export function mergeSort<Item>(items: Item[], order: (earlier: Item, later: Item) => number): Item[] {
  const { length } = items;
  let [source, target] = [items, items.slice()];
  for (let width = 1; width < length; width *= 2) {
    for (let from = 0; from < length; from += 2 * width) {
      const middle = Math.min(from + width, length);
      const end = Math.min(middle + width, length);
      for (let left = from, right = middle, next = from; next < end; next++) {
        const takesLater = right < end && (left === middle || order(source[left], source[right]) > 0);
        target[next] = takesLater ? source[right++] : source[left++];
      }
    }
    [source, target] = [target, source];
  }
  return source;
}

/** `mergeSort` of positions by their numbers, none of which is NaN, with no call for a comparison. */
function rankNumbers(numbers: Float64Array): Int32Array {
  const { length } = numbers;
  let [source, target] = [new Int32Array(length), new Int32Array(length)];
  for (let index = 0; index < length; index++) source[index] = index;
  for (let width = 1; width < length; width *= 2) {
    for (let from = 0; from < length; from += 2 * width) {
      const middle = Math.min(from + width, length);
      const end = Math.min(middle + width, length);
      for (let left = from, right = middle, next = from; next < end; next++) {
        const takesLater = right < end && (left === middle || numbers[source[left]] > numbers[source[right]]);
        target[next] = takesLater ? source[right++] : source[left++];
      }
    }
    [source, target] = [target, source];
  }
  return source;
}

/** Below this, typed arrays take longer to make than they save. */
const FEWEST_TYPED = 64;

/** A stable sort of the items by `compare` on their keys. */
export function sortedByKeys(items: readonly Value[], keys: readonly Value[]): Value[] {
  const isNumeric = keys.length >= FEWEST_TYPED && keys.every((key) => typeof key === 'number' && !Number.isNaN(key));
  const ranking = isNumeric
    ? rankNumbers(new Float64Array(keys as number[]))
    : mergeSort(keys.map((_, index) => index), (i, j) => compare(keys[i], keys[j]));
  const sorted = blankItems(items.length);
  for (let index = 0; index < items.length; index++) sorted[index] = items[ranking[index]];
  return sorted;
}

import { compare } from '../values/compare.js';
import { blankItems } from '../values/list.js';
import { sortByHalves } from '../values/merge-sort.js';
import type { Aggregate, Value } from '../values/value.js';

/** `mergeSort` of positions by their numbers, none of which is NaN, with no call for a comparison. */
function mergedByNumbers(positions: Int32Array, numbers: Float64Array): Int32Array {
  const { length } = numbers;
  let source = positions, target: Int32Array = new Int32Array(length);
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

/** A stable sort of positions by their numbers. Whole numbers in a narrow range are counted. */
function sortedByNumbers(positions: Int32Array, numbers: Float64Array): Int32Array {
  const { length } = numbers;
  let least = Infinity, most = -Infinity;
  for (let index = 0; index < length; index++) {
    least = Math.min(least, numbers[index]);
    most = Math.max(most, Number.isInteger(numbers[index]) ? numbers[index] : Infinity);
  }
  if (!(most - least < 4 * length)) return mergedByNumbers(positions, numbers);
  const starts = new Int32Array(most - least + 2), sorted = new Int32Array(length);
  for (let index = 0; index < length; index++) starts[numbers[index] - least + 1]++;
  for (let index = 1; index < starts.length; index++) starts[index] += starts[index - 1];
  for (let index = 0; index < length; index++) sorted[starts[numbers[positions[index]] - least]++] = positions[index];
  return sorted;
}

/** Below this, typed arrays take longer to make than they save. */
const FEWEST_TYPED = 64;

/** Engines limit a Map's size. */
const MOST_RANKED_TEXTS = 2 ** 22;

/** Plain strings hold no surrogates, so the engine's order is theirs. */
function ranksOf(texts: readonly string[]): Float64Array {
  const ranks = new Map<string, number>(), numbers = new Float64Array(texts.length);
  for (let index = 0; index < texts.length; index++) ranks.set(texts[index], 0);
  [...ranks.keys()].sort().forEach((text, rank) => ranks.set(text, rank));
  for (let index = 0; index < texts.length; index++) numbers[index] = ranks.get(texts[index])!;
  return numbers;
}

/** Numbers in the order of the keys, if those are all numbers or all plain strings. */
function numbersFor(keys: readonly Value[]): Float64Array | null {
  if (keys.every((key) => typeof key === 'number' && !Number.isNaN(key))) return new Float64Array(keys as number[]);
  return keys.length <= MOST_RANKED_TEXTS && keys.every((key) => typeof key === 'string') ? ranksOf(keys) : null;
}

/** Tuples or structs of one shape have a column for each field, unless they have an `Order` of their own. */
function columnsOf(keys: readonly Value[]): (readonly Value[])[] {
  const [first] = keys;
  if (!Array.isArray(first) || first[0].own.compare !== null) return [keys];
  if (!keys.every((key) => Array.isArray(key) && key[0] === first[0])) return [keys];
  return first.slice(1).map((_, field) => keys.map((key) => (key as Aggregate)[field + 1] as Value));
}

/** Sorts by one column at a time, the last first. Gives `null` unless each column can be put as numbers. */
function rankedByColumns(keys: readonly Value[]): Int32Array | null {
  const columns = columnsOf(keys).map(numbersFor);
  if (!columns.every((column) => column !== null)) return null;
  const positions = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) positions[index] = index;
  return columns.reduceRight<Int32Array>(sortedByNumbers, positions);
}

/** A stable sort of the items by `compare` on their keys. */
export function sortedByKeys(items: readonly Value[], keys: readonly Value[]): Value[] {
  const ranking = (keys.length >= FEWEST_TYPED ? rankedByColumns(keys) : null)
    ?? sortByHalves(keys.map((_, index) => index), (i, j) => compare(keys[i], keys[j]));
  const sorted = blankItems(items.length);
  for (let index = 0; index < items.length; index++) sorted[index] = items[ranking[index]];
  return sorted;
}

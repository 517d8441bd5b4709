/** A compiled program's memory follows what it can reach. Most of these allocate many times their limit. */
import { expect, test } from 'vitest';
import { run } from '../../stage0/host/index.js';

const PROGRAMS = {
  'short slices of lists that die': [
    `List.generate(300, i -> List.take(List.range(i, i + 100_000), 3)) => List.map(List.length) => List.sum()`,
    900,
  ],
  'slices of lists that are read again': [
    `List.generate(300, i -> {
      names = List.generate(5000, j -> 'name ' + j)
      return { List.slice(names, i, i + 40), List.takeLast(names, 2), List.count(names, name -> name > 'a') }
    }) => List.count(({ some, last, _ }) -> List.length(some) == 40 && last[1] == 'name 4999')`,
    300,
  ],
  'slices of short lists of large values': [
    `List.generate(300, _ -> {
      chains = List.generate(10, i -> List.reduce(List.range(0, i * 2000), () -> 0, (before, _) -> () -> before()))
      return { List.take(chains, 1), List.last(chains) != :none }
    }) => List.count(({ first, _ }) -> first[0]() == 0)`,
    300,
  ],
  'slices of texts': [
    `List.generate(300, i -> {
      text = String.repeat('é' + i % 10, 100_000)
      [String.slice(text, 1000, 1200), String.take(text + '.', 100) + '!']
    }) => List.flatten() => List.count(part -> String.startsWith(part, 'é'))`,
    600,
  ],
  'lists that are walked down to their last items': [
    `List.generate(100, i ->
      List.reduce(List.range(2, 100_000), List.range(i, i + 100_000), (xs, _) -> List.drop(xs, 1)))
      => List.map(List.length) => List.sum()`,
    200,
  ],
  'the items that pass through a queue': [
    `List.reduce(List.range(0, 3_000_000), [0.5], (queue, i) -> [...List.takeLast(queue, 500_000), i])
      => List.length()`,
    500_001,
  ],
  'lists whose length is known, which get no spare room,': [
    `List.length(List.generate(100_000, i -> List.repeat(i / 2, 13)))`,
    100_000,
  ],
  'small blocks of one size after another': [
    `List.sum(List.generate(60, k -> List.length(List.generate(10_000, i -> List.repeat(i / 2, k + 1)))))`,
    600_000,
  ],
  'texts that grow where small blocks have been': [
    `List.sum(List.generate(12, k -> if (k % 2 == 0) List.length(List.generate(100_000, i -> [i / 2, 0, 0]))
      else String.length(List.reduce(List.range(0, 500_000), '', (text, _) -> text + 'abcdefghij'))))`,
    30_600_000,
  ],
  'large blocks of one size after another': [
    `List.sum(List.generate(40, k ->
      List.length(List.generate(400 / (k + 1), i -> List.repeat(i / 2, 1500 * (k + 1))))))`,
    1698,
  ],
} as const;

test.each(Object.entries(PROGRAMS))('%s fit in 16 MiB', async (_, [body, result]) => {
  const program = { file: 'a.th', sources: { 'a.th': `capsule Main {\nmain = () -> ${body}\n}` }, entry: 'main' };
  const outcome = await run(program, { engine: 'wasm', limits: { memoryMiB: 16 } });
  expect(outcome).toMatchObject({ status: 0, stdout: `${result}\n` });
});

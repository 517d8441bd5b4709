/** Makes a generated program smaller for as long as the release accepts it and today's product breaks it alike. */
import { BatchRunner } from './batch-runner.js';
import type { Break, Depth } from './breaks.js';
import { BATCH_SIZE, breaksAmong, candidatesOf, observed } from './generated.js';
import { TODAY } from './product.js';
import type { Release } from './release.js';
import { byKind } from './report.js';

/** So many smaller programs are tried as one batch. */
const TRIED_AT_ONCE = 12;
const LIMIT_MS = 60_000;

function* inGroups<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let group: T[] = [];
  for (const item of items) {
    if (group.push(item) < size) continue;
    yield group;
    group = [];
  }
  yield group;
}

/** Any other break than a generated program's is given back as it is. */
export async function shrunk(release: Release, original: Break, { level }: Depth): Promise<Break> {
  const [seed, number] = /^(?:program|mutant)-(\d+)-(\d+)$/.exec(original.name)?.slice(1).map(Number) ?? [];
  if (seed === undefined) return original;
  const { smallerPrograms, render } = release.internals;
  const [released, today] = [new BatchRunner(release.root), new BatchRunner(TODAY)];
  const deadline = performance.now() + LIMIT_MS;
  const batch = candidatesOf(release, seed, Math.floor(number / BATCH_SIZE));
  const { tree } = batch.find(({ name }) => name === original.name)!;
  let best = { smaller: tree, place: 0, found: original };

  const improve = async (): Promise<boolean> => {
    for (const steps of inGroups(smallerPrograms(best.smaller, best.place), TRIED_AT_ONCE)) {
      if (performance.now() > deadline) break;
      const candidates = steps.map(({ smaller }, i) => ({ name: String(i), number, text: render(smaller) }));
      const specimens = await observed(released, candidates);
      const breaks = await breaksAmong(today, specimens, level, (engine) => original.kind.startsWith(engine));
      const found = byKind(breaks).find(([{ kind }]) => kind === original.kind)?.[0];
      if (!found) continue;
      best = { ...steps[Number(found.name)], found: { ...found, name: original.name } };
      return true;
    }
    return false;
  };
  try {
    while (await improve());
  } finally {
    await Promise.all([released.close(), today.close()]);
  }
  return best.found;
}

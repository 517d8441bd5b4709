/** `npm run compat`: holds today's product to the release. Exits with 1 if anything that worked then is broken. */
import type { Break, PartResult } from './breaks.js';
import { CORRECTIONS } from './corrections.js';
import { artefactsOf, unreadableToday } from './formats.js';
import { type Options, optionsOf, type Part, USAGE } from './options.js';
import { cached, openRelease, RELEASE, type Release } from './release.js';
import { byKind, removeSavedPrograms, reportKind } from './report.js';
import { shrunk } from './shrink.js';
import { compareGenerated, fillCache } from './sweep.js';
import { compareStage1, compareWritten } from './written.js';

async function comparePart(release: Release, part: Part, { depth, range }: Options): Promise<PartResult> {
  switch (part) {
    case 'surface': {
      // It brings TypeScript's compiler, which is slow to load.
      const { missingFromToday, surfaceOf } = await import('./surface.js');
      const names = await cached(part, () => surfaceOf(release.root, release.internals.standardCapsules()));
      return { compared: `${names.length} names`, breaks: await missingFromToday(names) };
    }
    case 'formats': {
      const artefacts = await cached(part, () => artefactsOf(release));
      return { compared: 'a module, a link and a draft', breaks: await unreadableToday(artefacts) };
    }
    case 'stage1':
      return compareStage1(release, depth);
    case 'generated':
      return compareGenerated(release, range, depth);
    default:
      return compareWritten(release, part, depth);
  }
}

async function compare(release: Release, options: Options): Promise<number> {
  const breaks: Break[] = [];
  for (const part of options.parts) {
    const start = performance.now();
    const { compared, breaks: found } = await comparePart(release, part, options);
    const corrected = found.filter(({ name }) => Object.hasOwn(CORRECTIONS, name));
    const seconds = Math.round((performance.now() - start) / 1000);
    console.log(`${part}: ${found.length - corrected.length} broken (${compared}; ${seconds} s)`);
    for (const { name } of corrected) console.log(`  corrected: ${name}: ${CORRECTIONS[name]}`);
    for (const one of found) if (!corrected.includes(one)) breaks.push(one);
  }
  removeSavedPrograms(options.out);
  for (const [rank, group] of byKind(breaks).entries()) {
    if (rank < options.shrink) group[0] = await shrunk(release, group[0], options.depth);
    console.log(`\n${(await reportKind(group, rank, options.out)).trimEnd()}`);
  }
  console.log(`\n${breaks.length === 0 ? 'Nothing' : breaks.length} broken since ${RELEASE}.`);
  return breaks.length === 0 ? 0 : 1;
}

async function perform(options: Options): Promise<number> {
  if (options.action === 'compare') return compare(await openRelease(), options);
  if (options.action === 'help') console.log(USAGE);
  if (options.action === 'fill') console.log(`Cached: ${await fillCache(await openRelease(), options.range)}`);
  if (options.action === 'record') await (await import('./snapshot.js')).recordSnapshot(await openRelease());
  return 0;
}

try {
  process.exitCode = await perform(optionsOf(process.argv.slice(2)));
} catch (error) {
  console.error(`error: ${process.env.THETA_DEBUG ? (error as Error).stack : (error as Error).message}`);
  process.exitCode = 2;
}

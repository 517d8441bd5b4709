/** A small record of the release, kept in the tree, so that `npm test` needs neither its build nor git. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../stage0/host/node/atomic-write.js';
import { BatchRunner } from './batch-runner.js';
import { type Artefacts, artefactsOf } from './formats.js';
import { type Specimen, specimensOf } from './generated.js';
import { TODAY } from './product.js';
import type { Release } from './release.js';
import { surfaceOf } from './surface.js';

export interface Snapshot {
  readonly surface: readonly string[];
  readonly artefacts: Artefacts;
  readonly specimens: readonly Specimen[];
}

export const SNAPSHOT_PATH: string = join(TODAY, 'test/compat/release.json');

const SAMPLE = { seed: 1, programs: 30 };

export function readSnapshot(): Snapshot {
  return JSON.parse(readFileSync(SNAPSHOT_PATH, 'utf8'));
}

export async function recordSnapshot(release: Release): Promise<void> {
  const released = new BatchRunner(release.root);
  const batch = await specimensOf(release, released, SAMPLE.seed, 0).finally(() => released.close());
  const snapshot: Snapshot = {
    surface: await surfaceOf(release.root, release.internals.standardCapsules()),
    artefacts: await artefactsOf(release),
    specimens: batch.filter(({ number }) => number < SAMPLE.programs),
  };
  writeAtomically(SNAPSHOT_PATH, `${JSON.stringify(snapshot, null, 1)}\n`);
}

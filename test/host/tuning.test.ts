import { cachedDataVersionTag } from 'node:v8';
import { setEnvironmentData } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { loadingStage1, tuneFor } from '../../stage0/host/engines/node/tuning.js';
import { OWNS_PROCESS } from '../../stage0/host/node/home.js';

// V8 takes cached bytecode only while this tag, which covers its flags, is the one that the bytecode was made under.
test("the flags go back to V8's own", () => {
  const original = cachedDataVersionTag();
  setEnvironmentData(OWNS_PROCESS, true);
  expect(loadingStage1(cachedDataVersionTag)).not.toBe(original);
  expect(cachedDataVersionTag()).toBe(original);
  tuneFor(new Uint8Array(1));
  tuneFor(new Uint8Array(1 << 20));
  expect(cachedDataVersionTag()).toBe(original);
});

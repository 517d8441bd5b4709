import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VersionedMap } from '../../stage0/interpreter/values/versioned-map.js';

test('a versioned map whose Map for long strings fills up reads as a Map did, in any order of its states', () => {
  const KEYS = Array.from({ length: 30 }, (_, i) => (i % 2 === 0 ? i : `a key that is long enough ${i}`));
  const steps = fc.array(fc.tuple(fc.constantFrom(...KEYS), fc.boolean(), fc.nat()), { maxLength: 200, size: 'max' });
  fc.assert(fc.property(steps, (script) => {
    const states = [{ snapshot: VersionedMap.empty(3), extent: 0, model: new Map<number | string, number>() }];
    const map = states[0].snapshot.owner;
    script.forEach(([key, removes, pick], turn) => {
      const { snapshot: before, extent, model: modelBefore } = states[turn];
      const model = new Map(modelBefore);
      if (!removes || !model.delete(key)) model.set(key, turn);
      const snapshot = map.write(map.find(key, extent), key, model.get(key), before);
      const old = states[pick % states.push({ snapshot, extent: map.extent, model })];
      const read = KEYS.map((each) => map.valueFound(map.find(each, old.extent), old.snapshot));
      expect(read).toEqual(KEYS.map((each) => old.model.get(each)));
    });
  }), { seed: 1, numRuns: 30 });
});

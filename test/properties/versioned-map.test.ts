import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VersionedMap } from '../../stage0/interpreter/values/versioned-map.js';

test('a versioned map whose Map for long strings fills up reads as a Map did at each version', () => {
  const KEYS = Array.from({ length: 60 }, (_, i) => (i % 2 === 0 ? i : `a key that is long enough ${i}`));
  fc.assert(fc.property(fc.array(fc.constantFrom(...KEYS), { maxLength: 80, size: 'max' }), (keys) => {
    const map = new VersionedMap(3);
    const models = [new Map<number | string, number>()];
    keys.forEach((key, value) => {
      map.write(map.find(key, map.version), key, value, 0);
      models.push(new Map(models[value]).set(key, value));
    });
    models.forEach((model, version) => {
      expect(new Map(map.entries(version).map(({ key, value }) => [key, value]))).toEqual(model);
      for (const key of KEYS) expect(map.find(key, version)?.value).toBe(model.get(key));
    });
  }), { seed: 1, numRuns: 30 });
});

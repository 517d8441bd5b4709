import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VersionedMap } from '../../stage0/interpreter/values/versioned-map.js';

test('a versioned map that spreads over several Maps reads as a Map did at each version', () => {
  const KEYS = 12;
  fc.assert(fc.property(fc.array(fc.nat(KEYS - 1), { maxLength: 40, size: 'max' }), (keys) => {
    const map = new VersionedMap(3);
    const models = [new Map<number, number>()];
    keys.forEach((key, value) => {
      map.write(map.find(key, map.version), key, value, 0);
      models.push(new Map(models[value]).set(key, value));
    });
    models.forEach((model, version) => {
      expect(new Map(map.entries(version).map(({ key, value }) => [key, value]))).toEqual(model);
      for (let key = 0; key < KEYS; key++) expect(map.find(key, version)?.value).toBe(model.get(key));
    });
  }), { seed: 1 });
});

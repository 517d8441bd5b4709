import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ledger } from '../../stage0/interpreter/values/ledger.js';

test('a ledger that spreads over several Maps reads as a Map did at each version', () => {
  const KEYS = 12;
  fc.assert(fc.property(fc.array(fc.nat(KEYS - 1), { maxLength: 40, size: 'max' }), (keys) => {
    const ledger = new Ledger(3);
    const models = [new Map<number, number>()];
    keys.forEach((key, value) => {
      ledger.write(ledger.find(key, ledger.version), key, value, 0);
      models.push(new Map(models[value]).set(key, value));
    });
    models.forEach((model, version) => {
      expect(new Map(ledger.entries(version).map(({ key, value }) => [key, value]))).toEqual(model);
      for (let key = 0; key < KEYS; key++) expect(ledger.find(key, version)?.value).toBe(model.get(key));
    });
  }), { seed: 1 });
});

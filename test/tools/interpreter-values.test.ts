/** The persistent structures against plain copying models. Any earlier version may be used again at any time. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_DICT } from '../../stage0/interpreter/values/dict.js';
import { hash } from '../../stage0/interpreter/values/hash.js';
import { List } from '../../stage0/interpreter/values/list.js';
import { show } from '../../stage0/interpreter/values/show.js';
import * as Text from '../../stage0/interpreter/values/text.js';
import { PAIR, symbol, type Value } from '../../stage0/interpreter/values/value.js';

const SETTINGS = { seed: 7, numRuns: 150 };

/** `back` is how many versions ago the subject was made; it is mostly the latest. */
function steps<Operation>(operations: Operation[], maxLength: number) {
  const back = fc.oneof({ arbitrary: fc.constant(0), weight: 25 }, { arbitrary: fc.nat(40), weight: 1 });
  const step = fc.record({ operation: fc.constantFrom(...operations), back, a: fc.nat(999), b: fc.nat(999) });
  return fc.noBias(fc.array(step, { maxLength, size: 'max' }));
}

test('lists behave as copied arrays', () => {
  const operations = ['set', 'set', 'append', 'append', 'prepend', 'prepend', 'pop', 'shift', 'concat'] as const;
  fc.assert(fc.property(fc.nat(50), steps([...operations], 250), (length, script) => {
    const start = Array.from({ length }, (_, index) => index);
    const versions: [List, Value[]][] = [[List.of([...start]), start]];
    script.forEach(({ operation, back, a, b }, turn) => {
      const [list, model] = versions.at(-1 - back) ?? versions[0];
      const [other, otherModel] = versions[b % versions.length];
      const [item, size] = [-1 - turn, model.length];
      if (operation === 'append' || size === 0) versions.push([list.append(item), [...model, item]]);
      else if (operation === 'prepend') versions.push([list.prepend(item), [item, ...model]]);
      else if (operation === 'set') versions.push([list.set(a % size, item), model.with(a % size, item)]);
      else if (operation === 'pop') versions.push([list.slice(0, size - 1), model.slice(0, -1)]);
      else if (operation === 'shift') versions.push([list.slice(1, size), model.slice(1)]);
      else if (size + other.length < 200) {
        const kept = a % 2 === 0 ? size : 1;
        versions.push([list.slice(0, kept).concat(other), [...model.slice(0, kept), ...otherModel]]);
      }
    });
    return versions.every(([list, model]) => list.toArray().join() === model.join());
  }), SETTINGS);
});

test('long lists behave as copied arrays, when old ones are read and cut', () => {
  const operations = ['set', 'set', 'set', 'set', 'append', 'prepend', 'pop', 'shift', 'cut', 'grow'] as const;
  fc.assert(fc.property(fc.nat(400), steps([...operations], 300), (length, script) => {
    const start = Array.from({ length }, (_, index) => index);
    const versions: [List, Value[]][] = [[List.of([...start]), start]];
    const cuts: [List, Value[]][] = [];
    return script.every(({ operation, back, a, b }, turn) => {
      const [list, model] = versions.at(-1 - back) ?? versions[0];
      const [old, oldModel] = versions.at(-1 - (b % 7) ** 2) ?? versions[0];
      const [item, size, place] = [-1 - turn, model.length, a % (oldModel.length + 1)];
      if (operation === 'append' || size === 0) versions.push([list.append(item), [...model, item]]);
      else if (operation === 'prepend') versions.push([list.prepend(item), [item, ...model]]);
      else if (operation === 'set') versions.push([list.set(a % size, item), model.with(a % size, item)]);
      else if (operation === 'pop') versions.push([list.slice(0, size - 1), model.slice(0, -1)]);
      else if (operation === 'shift') versions.push([list.slice(1, size), model.slice(1)]);
      else if (operation === 'cut') {
        const end = Math.min(place + (b % 120), old.length);
        for (let times = 0; times <= a % 9; times++) cuts.push([old.slice(place, end), oldModel.slice(place, end)]);
      } else if (size < 600) {
        const added = Array.from({ length: b % 60 }, (_, index) => 1000 * turn + index);
        versions.push([list.concat(List.of([...added])), [...model, ...added]]);
      }
      return place === old.length || old.at(place) === oldModel[place];
    }) && [...cuts, ...versions].every(([list, model]) => list.append(0).toArray().join() === [...model, 0].join());
  }), { ...SETTINGS, numRuns: 60 });
});

function collidingStrings(): string[] {
  const seen = new Map<number, string>();
  for (let count = 0; ; count++) {
    const text = Math.imul(count, 0x9e3779b1).toString(36);
    if (seen.has(hash(text))) return [seen.get(hash(text))!, text];
    seen.set(hash(text), text);
  }
}

const SIMPLE_KEYS: Value[] = [...collidingStrings(), NaN, 0, -0, 0.5, true, symbol('a'), 'a', ...Array(14).keys()];
const compoundKeys = (): Value[] => [Text.textFrom('😀'), List.of([NaN]), [PAIR, 1, 'a'], EMPTY_DICT.put('a', 1),
  [PAIR, NaN, symbol('a')], [PAIR, 1, List.of([])], 'a string of some length'];

test.each([
  ['simple', () => SIMPLE_KEYS],
  ['compound', () => [...SIMPLE_KEYS, ...compoundKeys()]],
])('dicts with %s keys behave as copied Maps', (_, keys) => {
  fc.assert(fc.property(fc.boolean(), steps(['put', 'put', 'remove'], 600), (inLine, script) => {
    const versions = [{ dict: EMPTY_DICT, model: new Map<string, number>() }];
    script.forEach(({ operation, back, a }, turn) => {
      const { dict, model: before } = versions.at(inLine ? -1 : -1 - back) ?? versions[0];
      const [key, model] = [keys()[a % keys().length], new Map(before)];
      if (operation === 'put') model.set(show(key), turn);
      else model.delete(show(key));
      const meddling = { apply: () => (a % 7 === 0 && dict.remove(key), turn) };
      const put = () => (a % 2 === 0 ? dict.put(key, turn) : dict.update(key, 0, meddling));
      versions.push({ dict: operation === 'put' ? put() : dict.remove(key), model });
    });
    return versions.every(({ dict, model }) =>
      dict.size === model.size &&
      dict.entries().map(({ key, value }) => [show(key), value]).join() === [...model].join() &&
      keys().every((key) => dict.get(key) === model.get(show(key))));
  }), { ...SETTINGS, numRuns: 40 });
});

test('strings behave as arrays of code points', () => {
  const points = fc.array(fc.constantFrom('a', 'é', '\uFF5E', '😀', '𐀀'), { maxLength: 30, size: 'max' });
  const form = (text: Text.Text) => [typeof text, Text.unitsOf(text), text.length];
  const codes = (chars: string[]) => chars.map((char) => char.codePointAt(0)!.toString().padStart(7, '0')).join('');
  fc.assert(fc.property(points, points, fc.array(fc.tuple(fc.nat(), fc.nat())), (left, right, places) => {
    const [first, second] = [left, right].map((chars) => Text.textFrom(chars.join('')));
    const [text, model] = [Text.concatText(first, second), [...left, ...right]];
    expect(text.length).toBe(model.length);
    const order = Number(codes(left) > codes(right)) - Number(codes(left) < codes(right));
    expect(Text.compareText(first, second)).toBe(order);
    for (const pair of places) {
      const [from, to] = pair.map((place) => place % (model.length + 1)).sort((a, b) => a - b);
      expect(form(Text.sliceText(text, from, to))).toEqual(form(Text.textFrom(model.slice(from, to).join(''))));
      expect(Text.findText(text, Text.textFrom('😀'), from)).toBe(model.indexOf('😀', from));
      if (from < model.length) expect(Text.codeAt(text, from)).toBe(model[from].codePointAt(0));
    }
  }), SETTINGS);
});

test('long strings behave as arrays of code points, however they are joined and cut', () => {
  const operations = ['append', 'append', 'prepend', 'prepend', 'join', 'trim', 'cut', 'insert', 'flatten'] as const;
  fc.assert(fc.property(fc.constantFrom('abc', 'ab😀é'), steps([...operations], 60), (letters, script) => {
    const alphabet = [...letters];
    const fresh = (length: number, seed: number): [Text.Text, string[]] => {
      const letter = (i: number) => alphabet[(Math.imul(i + seed, 0x9e3779b1) >>> 9) % alphabet.length];
      const chars = Array.from({ length }, (_, i) => letter(i));
      return [Text.textFrom(chars.join('')), chars];
    };
    type Both = ReturnType<typeof fresh>;
    const join = ([a, x]: Both, [b, y]: Both): Both => [Text.concatText(a, b), x.concat(y)];
    const cut = ([text, model]: Both, from: number, to: number): Both =>
      [Text.sliceText(text, from, to), model.slice(from, to)];
    const versions = [fresh(5000, 0)];
    for (const { operation, back, a, b } of script) {
      const last = versions.at(-1 - back) ?? versions[0];
      const [size, piece] = [last[1].length, fresh(a % 2 === 0 ? a : a % 5, b)];
      const place = (a * b) % (size + 1);
      if (operation === 'append') versions.push(join(last, piece));
      else if (operation === 'prepend') versions.push(join(piece, last));
      else if (operation === 'join' && size < 12_000) versions.push(join(last, versions[b % versions.length]));
      else if (operation === 'trim' && size > 2000) versions.push(cut(last, a, size - b));
      else if (operation === 'cut') versions.push(cut(last, place >> 2, Math.max(place, size >> 1)));
      else if (operation === 'insert') versions.push(join(join(cut(last, 0, place), piece), cut(last, place, size)));
      else Text.unitsOf(last[0]);
      const [text, model] = versions.at(-1)!;
      const [from, whole] = [Math.min(place, model.length), model.join('')];
      const part = model.slice(model.length >> 1, (model.length >> 1) + (b % 12)).join('');
      const found = whole.indexOf(part, model.slice(0, from).join('').length);
      const flat = Text.textFrom(whole);
      expect([typeof text, text.length]).toEqual([typeof flat, model.length]);
      expect(Text.findText(text, Text.textFrom(part), from)).toBe(found < 0 ? -1 : [...whole.slice(0, found)].length);
      if (from < model.length) expect(Text.codeAt(text, from)).toBe(model[from].codePointAt(0));
      expect(Text.compareText(text, flat)).toBe(0);
      expect(Text.compareText(text, last[0])).toBe(Text.compareText(flat, Text.textFrom(last[1].join(''))));
    }
    return versions.every(([text, model]) => Text.unitsOf(text) === model.join(''));
  }), { ...SETTINGS, numRuns: 20 });
});

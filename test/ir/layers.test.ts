import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOME } from '../../stage0/host/node/home.js';
import { parseModule } from '../../stage0/syntax/index.js';

const STAGE1 = join(HOME, 'stage1');

/** A folder, or a file beside the folders, may link only itself and those before it. */
const LAYERS = [
  'Host', 'Support', 'Syntax', 'Load', 'Resolve', 'Types', 'Infer', 'Validate', 'Ir', 'Lower', 'Optimize', 'Memory',
  'Emit', 'Query', 'Frontend', 'Backend', 'Main',
];

const layerOf = (capsule: string): string => capsule.split('.')[0];

function upwardLinks(capsule: string, text: string): string[] {
  const { links, capsules } = parseModule(text);
  const imports = capsules.flatMap(({ members }) => members.filter((member) => member.kind === 'Link'));
  return [...links, ...imports]
    .map(({ name }) => name.text)
    .filter((linked) => LAYERS.indexOf(layerOf(linked)) > LAYERS.indexOf(layerOf(capsule)))
    .map((linked) => `${capsule} links ${linked}`);
}

const files = readdirSync(STAGE1, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.th'))
  .map((path) => ({
    capsule: path.slice(0, -'.th'.length).replace(/[\\/]/g, '.'),
    text: readFileSync(join(STAGE1, path), 'utf8'),
  }));

test('every file of stage1 is in a layer, and declares the capsule that its path names', () => {
  const strays = files.filter(({ capsule, text }) =>
    !LAYERS.includes(layerOf(capsule)) || !text.includes(`capsule ${capsule} {`));
  expect(strays.map(({ capsule }) => capsule)).toEqual([]);
});

test("stage1's links point one way", () => {
  expect(files.flatMap(({ capsule, text }) => upwardLinks(capsule, text))).toEqual([]);
});

test('a link that points the wrong way is found in every form', () => {
  const text = `link Ir.Nodes { * }
link Emit.Data as Data
link Optimize.{ Sink, Simplify { State } }
capsule Lower.Scope {
  import Memory.Reuse
}`;
  expect(upwardLinks('Lower.Scope', text)).toEqual(
    ['Emit.Data', 'Optimize.Sink', 'Optimize.Simplify', 'Memory.Reuse'].map((name) => `Lower.Scope links ${name}`),
  );
});

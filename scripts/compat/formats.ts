/** What users keep that the release made: modules with `theta.interface` 1, `#v1=` links and saved drafts. */
import { inspect, isDeepStrictEqual } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { draftIn } from '../../stage0/playground/page/share.js';
import { savedDraft } from '../../stage0/playground/page/storage.js';
import type { Break } from './breaks.js';
import { apiOf, TODAY } from './product.js';
import type { Release } from './release.js';

export interface Artefacts {
  /** `SOURCE` built with bindings, gzipped, in base64. */
  readonly module: string;
  /** A link to `DRAFT`. */
  readonly fragment: string;
}

const SOURCE = `capsule Shop {
  struct Item { name<String>, price<Number> }
  extern find<Function<String, Option<Item>>>
  priced<Dict<Number>> = (items<List<Item>>) -> Dict.fromEntries(List.map(items, item -> { item.name, item.price }))
  cost<Result<Number, Symbol>> = (name<String>) -> match find(name) {
    @Some(item) -> @Ok(item.price)
    :none -> @Err(:unknown)
  }
  main = () -> cost('thé')
}
`;

const DRAFT = { source: SOURCE, stdin: 'één\n😀' };

const host = { Shop: { find: (name: string): unknown => (name === 'thé' ? { value: { name, price: 2.5 } } : 'none') } };

export async function artefactsOf({ root, internals }: Release): Promise<Artefacts> {
  const program = { file: 'Shop.th', sources: { 'Shop.th': SOURCE } };
  const { wasm } = await (await apiOf(root)).compile(program, { bindings: { wasmName: 'shop.wasm' } });
  return { module: gzipSync(wasm!).toString('base64'), fragment: await internals.fragmentOf(DRAFT) };
}

/** Opens the draft in a browser's storage, which holds it as the release's playground saved it. */
async function reopenedDraft(): Promise<unknown> {
  const getItem = (key: string): string | null => (key === 'theta.playground.draft.v1' ? JSON.stringify(DRAFT) : null);
  Object.defineProperty(globalThis, 'localStorage', { value: { getItem }, configurable: true });
  try {
    return savedDraft();
  } finally {
    Reflect.deleteProperty(globalThis, 'localStorage');
  }
}

export async function unreadableToday({ module, fragment }: Artefacts): Promise<Break[]> {
  const [{ loadLibrary, run }, wasm] = [await apiOf(TODAY), gunzipSync(Buffer.from(module, 'base64'))];
  const callLibrary = async (): Promise<unknown> => {
    const { priced, cost } = await loadLibrary(wasm, host);
    return [priced([{ name: 'jam', price: 4 }]), cost('thé'), cost('tar')];
  };
  const runCommand = async (): Promise<unknown> => {
    const { status, stdout, stderr, diagnostics } = await run({ wasm }, { host });
    return [status, stdout, stderr, diagnostics];
  };
  const uses: [name: string, use: () => Promise<unknown>, expected: unknown][] = [
    ['theta.interface 1 as a library', callLibrary, [new Map([['jam', 4]]), { value: 2.5 }, { error: 'unknown' }]],
    ['theta.interface 1 as a command', runCommand, [0, '@Ok { value: 2.5 }\n', '', []]],
    ['#v1= link', () => draftIn(fragment), DRAFT],
    ['saved draft', reopenedDraft, DRAFT],
  ];
  const breaks: Break[] = [];
  for (const [name, use, expected] of uses) {
    const actual = await use().catch(String);
    if (isDeepStrictEqual(actual, expected)) continue;
    breaks.push({ name, kind: 'does not open', detail: `expected ${inspect(expected)}, but got ${inspect(actual)}` });
  }
  return breaks;
}

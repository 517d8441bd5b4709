/** What every generated `.mjs` file holds: it finds the module, wherever a bundler has put the script. */
import { messageOf } from '../../diagnostics.js';
import type { HostFunctions } from '../../types.js';
import { instantiateLibrary, type Library, type LibraryOptions } from './instance.js';
import type { Parts } from './parts.js';

interface LoadOptions extends LibraryOptions {
  readonly wasm?: Uint8Array | ArrayBuffer | URL | string;
}

/** Computed, so that a bundler for the browser does not try to resolve this Node module. */
const FILE_SYSTEM = ['node', 'fs/promises'].join(':');

async function bytesAt(url: URL): Promise<Uint8Array | ArrayBuffer> {
  if (url.protocol === 'file:') {
    const files = await import(FILE_SYSTEM);
    return (files as { readFile(url: URL): Promise<Uint8Array> }).readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const bytes = await response.arrayBuffer();
  // A module starts with a zero byte, and the page with which many servers answer any path does not.
  if (new Uint8Array(bytes)[0]) throw new Error(`the server sent ${response.headers.get('content-type')} instead`);
  return bytes;
}

/** A bundle that is not an ES module has no `import.meta.url`. */
function bundleUrl(): URL | string {
  if (typeof __filename !== 'string') return location.href;
  return Object.assign(new URL('file:///'), { pathname: __filename.replaceAll('%', '%25') });
}

/** Before version 8, Vite's dev server moves a package's script from its module. The source map says from where. */
async function beforeMoving(script: string, wasmPath: string): Promise<URL> {
  const map = (await (await fetch(script.replace(/(\?.*)?$/, '.map'))).json()) as { sources: string[] };
  const name = decodeURIComponent(wasmPath.slice(1)).replace(/wasm$/i, 'mjs');
  const [source, rival] = map.sources.filter((path) => path.endsWith(name));
  if (rival) throw new Error('two packages have a script of this name');
  return new URL(wasmPath, new URL(source, script));
}

/** Where the module was built: `path` from the `script`, which a bundler may have rewritten to what `url` gives. */
export interface Origin {
  readonly path: string;
  script(): string | undefined;
  url(): URL;
}

export async function loadFrom(
  origin: Origin,
  parts: Parts,
  host?: HostFunctions,
  options: LoadOptions = {},
): Promise<Library> {
  const { wasm } = options;
  const instantiated = (bytes: Uint8Array | ArrayBuffer): Promise<Library> =>
    instantiateLibrary(parts, bytes, host, options);
  if (ArrayBuffer.isView(wasm) || wasm instanceof ArrayBuffer) return instantiated(wasm);
  const script = origin.script();
  const beside = script ? origin.url() : new URL(origin.path, bundleUrl());
  const url = wasm === undefined ? beside : new URL(wasm, beside);
  const bytes = await bytesAt(url).catch(async (cause: unknown) => {
    const wasMoved = wasm === undefined && script?.startsWith('http') && script.includes('/deps/');
    const found = wasMoved && (await beforeMoving(script!, origin.path).then(bytesAt).catch(() => undefined));
    if (found) return found;
    throw new Error(`cannot load ${url.href}: ${messageOf(cause)}. Put the module there, or give \`wasm\`.`, { cause });
  });
  return instantiated(bytes);
}

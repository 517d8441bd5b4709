/** The entry of the bundle that generated `.mjs` files are made of. */
import { messageOf } from '../../diagnostics.js';
import type { HostFunctions } from '../../types.js';
import { type Library, type LibraryOptions, loadLibrary } from './library.js';

export { ThetaError } from './library.js';

interface LoadOptions extends LibraryOptions {
  readonly wasm?: Uint8Array | ArrayBuffer | URL | string;
}

/** Computed, so that a bundler for the browser does not try to resolve this Node module. */
const FILE_SYSTEM = ['node', 'fs/promises'].join(':');

async function bytesAt(url: URL): Promise<Uint8Array | ArrayBuffer> {
  if (url.protocol === 'file:') {
    const files = await import(/* webpackIgnore: true */ /* @vite-ignore */ FILE_SYSTEM);
    return (files as { readFile(url: URL): Promise<Uint8Array> }).readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

/** `beside` is the URL of the `.wasm` file that was built with the generated script. */
export async function load(beside: URL, host?: HostFunctions, options: LoadOptions = {}): Promise<Library> {
  const { wasm = beside } = options;
  if (typeof wasm !== 'string' && !(wasm instanceof URL)) return loadLibrary(wasm, host, options);
  const url = new URL(wasm, beside);
  const bytes = await bytesAt(url).catch((error: unknown) => {
    throw new Error(`cannot load ${url.href}: ${messageOf(error)}`, { cause: error });
  });
  return loadLibrary(bytes, host, options);
}

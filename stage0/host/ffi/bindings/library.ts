/** The API's way to load a library, which has every part of the loader. */
import type { Externs, HostFunctions } from '../../types.js';
import { instantiateLibrary, type Library, type LibraryOptions } from './instance.js';
import { data } from './parts/data.js';
import { externs } from './parts/externs.js';
import { system } from './parts/system.js';

export { ThetaError } from './errors.js';
export type { Library, LibraryOptions };

/** Instantiates a module that was built with bindings, in the calling thread, and gives its functions. */
export function loadLibrary(
  wasm: Uint8Array | ArrayBuffer,
  host?: Externs,
  options?: LibraryOptions,
): Promise<Library> {
  return instantiateLibrary({ data, externs, system }, wasm, host as HostFunctions | undefined, options);
}

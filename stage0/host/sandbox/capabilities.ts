/** What a program may need beyond its streams, and what to say when that is not granted. */
import type { World } from '../types.js';

export interface Capability {
  /** The standard capsule that needs it. */
  readonly capsule: string;
  readonly message: string;
  readonly hint: string;
  isGranted(world: World): boolean;
  isNeededBy(entry: WebAssembly.ModuleImportDescriptor): boolean;
}

export const HTTP_CAPSULE = 'Theta.Http';

export const FILES: Capability = {
  capsule: 'File',
  message: 'this program uses `File`, and has no access to files here',
  hint: 'The JavaScript API grants it with the option `files`.',
  isGranted: ({ files }) => files !== undefined,
  isNeededBy: ({ module, name }) => module.startsWith('wasi_') && name.startsWith('path_'),
};

export const NETWORK: Capability = {
  capsule: 'Http',
  message: 'this program uses `Http`, and has no access to the network here',
  hint: 'The JavaScript API grants it with the option `network`.',
  isGranted: ({ host }) => Object.hasOwn(host, HTTP_CAPSULE),
  isNeededBy: ({ module }) => module === HTTP_CAPSULE,
};

export function withheldFrom(world: World): Capability[] {
  return [FILES, NETWORK].filter((capability) => !capability.isGranted(world));
}

export function needs(module: WebAssembly.Module, capability: Capability): boolean {
  return WebAssembly.Module.imports(module).some(capability.isNeededBy);
}

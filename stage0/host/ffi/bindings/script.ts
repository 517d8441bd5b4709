/** Writes the JavaScript module that loads a library. */
import { HTTP_CAPSULE } from '../../sandbox/capabilities.js';
import { WASI_MODULE } from '../../sandbox/wasi-abi.js';
import type { Description } from '../description.js';
import { conversionOf } from '../scalars.js';
import { functionsOf } from './overloads.js';
import { headingOf, type Part, PRINTING_CALLS } from './parts.js';

function partsFor(module: WebAssembly.Module, description: Description): Part[] {
  const imports = WebAssembly.Module.imports(module);
  const groups = [...functionsOf(description).values()].flatMap((overloads) => [...overloads.values()]);
  const needed: Record<Part, boolean> = {
    data: description.types.some((type) => conversionOf(type) === 'walk') || groups.some(({ length }) => length > 1),
    externs: imports.some((entry) => entry.module !== WASI_MODULE),
    system: imports.some((entry) =>
      (entry.module === WASI_MODULE ? !PRINTING_CALLS.includes(entry.name) : entry.module === HTTP_CAPSULE)),
  };
  return (Object.keys(needed) as Part[]).filter((part) => needed[part]);
}

/** `loaders` is the text of `dist/loader.js`. */
export function scriptOf(
  module: WebAssembly.Module,
  description: Description,
  wasmName: string,
  loaders: string,
): string {
  const heading = headingOf(partsFor(module, description));
  const loader = loaders.split(/^(?=\/\/ The loader with)/m).find((text) => text.startsWith(heading))!;
  const path = JSON.stringify(`./${encodeURIComponent(wasmName)}`);
  // Bundlers look for this very form of `new URL`. In a `try`, esbuild does not warn that CommonJS lacks `import.meta`.
  return `${loader.slice(heading.length)}
const built = {
  path: ${path},
  script() { try { return import.meta.url; } catch {} },
  url() { try { return new URL(${path}, import.meta.url); } catch {} },
};
`;
}

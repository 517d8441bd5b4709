/** The package's API for Node. Work happens on worker threads, which never keep the process alive. */
export { type Library, type LibraryOptions, loadLibrary, ThetaError } from './bindings/library.js';
export { Refusal } from './diagnostics.js';
export { check, checkLibrary, compile, dump } from './node/compile.js';
export type { Compiler } from './node/jobs.js';
export * from './node/options.js';
export { evaluate, interpret, run } from './node/run.js';
export { renderDiagnostic, renderDiagnostics, renderFailure, type RenderOptions } from './render.js';
export * from './types.js';
export { type Instance, instantiate } from './wasm-engine.js';

/** The package's API for Node. Work happens on worker threads, which never keep the process alive. */
export { type Library, type LibraryOptions, loadLibrary, ThetaError } from './ffi/bindings/library.js';
export { Refusal } from './diagnostics.js';
export { check, checkLibrary, compile, dump } from './api/compile.js';
export type { Compiler } from './workers/job-types.js';
export * from './api/options.js';
export { findProject, type ProjectInfo } from './api/project.js';
export { evaluate, interpret, run } from './api/run.js';
export type { OptionalPass, Pass } from './passes.js';
export { renderDiagnostic, renderDiagnostics, renderFailure, type RenderOptions } from './render.js';
export * from './types.js';
export { type Instance, instantiate } from './engines/wasm-engine.js';

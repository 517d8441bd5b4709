/** The toolchain without Node: it works in the calling thread, on the files that it is given. */
export { type Library, type LibraryOptions, loadLibrary, ThetaError } from './bindings/library.js';
export { checkProgram, compileProgram } from './compiler.js';
export { Refusal } from './diagnostics.js';
export { type Files, filesInMemory } from './files.js';
export { loadIntoInterpreter } from './interpret.js';
export { renderDiagnostic, renderDiagnostics, renderFailure, type RenderOptions } from './render.js';
export { interpretedStage1 } from './interpreted-stage1.js';
export { compiledStage1, type Stage1 } from './stage1.js';
export * from './types.js';
export { type Instance, instantiate } from './wasm-engine.js';
export { Workspace } from './workspace.js';

/** The toolchain without Node: it works in the calling thread, on the files that it is given. */
export { type Library, type LibraryOptions, loadLibrary, ThetaError } from './ffi/bindings/library.js';
export { checkProgram, compileProgram } from './driver/compiler.js';
export { Refusal } from './diagnostics.js';
export { type Files, filesInMemory } from './sources/files.js';
export { loadIntoInterpreter } from './engines/interpret.js';
export { renderDiagnostic, renderDiagnostics, renderFailure, type RenderOptions } from './render.js';
export { interpretedStage1 } from './driver/interpreted-stage1.js';
export { compiledStage1, type Stage1 } from './driver/stage1.js';
export * from './types.js';
export { type Instance, instantiate } from './engines/wasm-engine.js';
export { Workspace } from './sources/workspace.js';

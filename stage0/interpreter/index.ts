export { LoadError, type ErrorKind, type Location } from './errors.js';
export type { Host, HostFunction } from './externs.js';
export { memoryFiles, type FileSystem, type FolderEntry } from './linking/files.js';
export type { ProgramIo } from './natives/world.js';
export { loadProgram, runProgram, type LoadOptions, type Program, type RunOptions } from './program.js';
export type { RunResult, RuntimeOptions } from './runtime.js';
export { Session, type Evaluation } from './session.js';
export { formatError, type ThetaError, type TraceFrame } from './trace.js';

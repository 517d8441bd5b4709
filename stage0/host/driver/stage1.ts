/** stage1 behind one interface, whether the interpreter runs its source or an engine runs its module. */
import { Refusal } from '../diagnostics.js';
import { type Stage1Entry, stage1Program } from './stage1-source.js';
import type { Ending, HostFunctions, Io, World } from '../types.js';
import { type Instance, instantiateModule } from '../engines/wasm-engine.js';
import { compileModule, foreignImports } from '../engines/wasm-module.js';

export interface Stage1 {
  /** Gives nothing when stage1 ran to its end; otherwise the cause, then where it happened. */
  run(entry: Stage1Entry, host: HostFunctions): string[] | undefined;
}

/**
 * Wraps a way to start stage1, and turns a crash into its cause. A compiled stage1 prints
 * that, so its output is collected.
 */
export function supervised(start: (entry: Stage1Entry, world: World) => Ending, log?: Io): Stage1 {
  return {
    run(entry, host) {
      let printed = '';
      const write: Io['write'] = (_, data) => {
        log?.write('stderr', data);
        printed += typeof data === 'string' ? data : new TextDecoder().decode(data);
      };
      const io = { write, read: () => new Uint8Array() };
      try {
        const { status, failure } = start(entry, { args: [], env: {}, host, io });
        if (status === 0) return undefined;
        if (!failure) return printed.trim().replace(/^error: /, '').split(/\n\s*/);
        const calls = failure.trace.map(({ name, location: at }) => [at && `${at.file}:${at.line}:${at.column}`, name]);
        return [failure.message, ...calls.map((call) => `at ${call.filter(Boolean).join(' in ')}`)];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { file, place, message } = error.toDiagnostic(stage1Program(entry).file);
        return [message, `at ${file}${place ? `:${place.line}:${place.column}` : ''}`];
      }
    },
  };
}

/**
 * `loading` is called around compiling and instantiating the module, so that the caller can
 * set V8's flags for them. `cached` may supply the module ready compiled.
 */
export function compiledStage1(
  bytes: Uint8Array,
  loading: <T>(load: () => T) => T = (load) => load(),
  cached?: (bytes: Uint8Array) => object | undefined,
): Stage1 {
  let module: WebAssembly.Module | undefined;
  return supervised((_, world) => loading(() => {
    module ??= cached?.(bytes) ?? compileModule(bytes);
    const host = reservingMemory(world.host, () => instance.exports.memory as WebAssembly.Memory);
    const instance: Instance = instantiateModule(module, { ...world, host: withStandIns(module, host) });
    return instance;
  }).start());
}

const LARGE_PROGRAM = 1 << 20;
const PAGES_FOR_LARGE_PROGRAM = 4096;

/**
 * V8 collects its whole heap each time that a large memory grows. So once a program proves large, its memory grows in
 * one step. Pages that stay unused cost nothing.
 */
function reservingMemory(host: HostFunctions, memory: () => WebAssembly.Memory): HostFunctions {
  const read = host.Host.sourceText as (path: string) => string;
  let total = 0;
  const sourceText = (path: string): string => {
    const text = read(path);
    if (total < LARGE_PROGRAM && total + text.length >= LARGE_PROGRAM) memory().grow(PAGES_FOR_LARGE_PROGRAM);
    total += text.length;
    return text;
  };
  return { ...host, Host: { ...host.Host, sourceText } };
}

/** Adds stubs for the imports that `host` lacks: a check runs without Binaryen, yet the module imports it. */
function withStandIns(module: WebAssembly.Module, host: HostFunctions): HostFunctions {
  const absent = (): never => {
    throw new Error('Binaryen is not loaded');
  };
  const standIns: Record<string, Record<string, typeof absent>> = {};
  for (const entry of foreignImports(module)) {
    if (!(entry.module in host)) (standIns[entry.module] ??= {})[entry.name] = absent;
  }
  return { ...host, ...standIns };
}

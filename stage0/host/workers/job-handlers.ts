/** What a worker does for each job. */
import { format } from 'node:util';
import { Profiler } from '../../interpreter/index.js';
import { compileProgram, perform } from '../driver/compiler.js';
import { Refusal } from '../diagnostics.js';
import { loadIntoInterpreter } from '../engines/interpret.js';
import { Script } from '../sources/script.js';
import { interpretedStage1 } from '../driver/interpreted-stage1.js';
import { compiledStage1, type Stage1 } from '../driver/stage1.js';
import { type Diagnostic, type Ending, type Io, Status, type World } from '../types.js';
import { instantiateModule } from '../engines/wasm-engine.js';
import { compileModule, requireCommand, withMemoryLimit } from '../engines/wasm-module.js';
import { faultOf, type Workspace } from '../sources/workspace.js';
import { type JobMessage, type JobReply, WorkerEnd } from './blocking-channel.js';
import { GrantedDisk } from '../sandbox/node/granted-disk.js';
import { type Serialized, serialize, deserialize } from './serialize.js';
import { STAGE1_PATH } from '../node/home.js';
import type { Compiler, Execution, Jobs, Launch, Source } from './job-types.js';
import { home, workspaceOf } from '../sources/node/open-workspace.js';
import { loadMachineCode } from '../engines/node/machine-code.js';
import { loadingStage1, tuneFor } from '../engines/node/tuning.js';
import { prepareBinaryen } from '../engines/node/unpacked-binaryen.js';
import { runOnWasmer } from '../engines/node/wasmer.js';

let channel: WorkerEnd;
let disk: GrantedDisk | undefined;
let installed: Stage1 | undefined;
let interpreted: Stage1 | undefined;

const io: Io = {
  write: (stream, data) => channel.write(stream, data),
  read: () => channel.ask({ kind: 'read' }) as Uint8Array,
};

/** Sends the console to the job's standard error, since Binaryen and Wasmer report their failures there. */
export function redirectConsole(): void {
  console.log = console.warn = console.error = (...values: unknown[]) => io.write('stderr', `${format(...values)}\n`);
}

export function stage1For(compiler: Compiler | undefined): Stage1 {
  if (compiler === 'interpreted') return (interpreted ??= interpretedStage1(home, io));
  if (compiler) return compiledStage1(compiler, loadingStage1);
  if (!installed) {
    const bytes = home.read(STAGE1_PATH);
    installed = bytes ? compiledStage1(bytes, loadingStage1, loadMachineCode) : stage1For('interpreted');
  }
  return installed;
}

export function open(source: Source): { workspace: Workspace; script?: Script } {
  const script = source.script === undefined ? undefined : new Script(source.script);
  return { workspace: workspaceOf(script ? { ...source, entryText: script.text } : source), script };
}

function relocated(diagnostics: readonly Diagnostic[], script: Script | undefined): Diagnostic[] {
  if (!script) return [...diagnostics];
  return diagnostics.filter((each) => !script.isNoise(each)).map((each) => script.relocateDiagnostic(each));
}

export function worldOf({ args, env, hostNames, files }: Launch): World {
  const proxies = (capsule: string): World['host'][string] =>
    Object.fromEntries(hostNames[capsule].map((name) => {
      const call = (...values: unknown[]): unknown =>
        deserialize(channel.ask({ kind: 'call', capsule, name, values: serialize(values) }) as Serialized);
      return [name, call];
    }));
  const host = Object.fromEntries(Object.keys(hostNames).map((name) => [name, proxies(name)]));
  return { args, env, io, host, files: (disk = files && new GrantedDisk(files)) };
}

export async function unlessRefused(file: string, start: () => Ending | Promise<Ending>): Promise<Execution> {
  try {
    return await start();
  } catch (error) {
    if (error instanceof Refusal) return { status: Status.rejected, refusals: [error.toDiagnostic(file)] };
    throw error;
  }
}

const jobs: Jobs = {
  inspect({ task, source, compiler }) {
    const { workspace, script } = open(source);
    const result = perform(stage1For(compiler), script?.syntaxError ? 'parseStatements' : task, workspace);
    return { ...result, diagnostics: relocated(result.diagnostics, script), entryText: workspace.text(source.file) };
  },

  async compile({ source, settings, compiler }) {
    const { workspace } = open(source);
    if (workspace.obstacles().length === 0) await prepareBinaryen();
    return compileProgram(stage1For(compiler), workspace, settings);
  },

  async interpret({ source, launch, needsPermission, ticks }) {
    const { workspace, script } = open(source);
    const syntaxError = script?.syntaxError && workspace.diagnosticOf(source.file, faultOf(script.syntaxError));
    const obstacles = syntaxError ? [syntaxError] : workspace.obstacles();
    if (obstacles.length > 0) return { status: Status.rejected, refusals: obstacles };
    const profiler = ticks && new Profiler(ticks);
    const start = (): Ending => {
      const run = loadIntoInterpreter(workspace);
      if (needsPermission) channel.ask({ kind: 'permission' });
      return run(worldOf(launch), { profiler });
    };
    const { status, failure, refusals = [] } = await unlessRefused(source.file, start);
    const trace = failure?.trace.map((frame) => script?.relocateFrame(frame) ?? frame) ?? [];
    const profile = refusals.length === 0 ? profiler?.finish() : undefined;
    return { status, failure: failure && { ...failure, trace }, refusals: relocated(refusals, script), profile };
  },

  execute: ({ file, wasm, engine, launch, memoryMiB, profiled }) =>
    unlessRefused(file, async () => {
      if (engine === 'wasm') tuneFor(wasm);
      const unlimited = compileModule(wasm);
      requireCommand(unlimited);
      const bytes = memoryMiB === undefined ? wasm : withMemoryLimit(wasm, memoryMiB);
      const module = bytes === wasm ? unlimited : compileModule(bytes);
      if (profiled) {
        const { runWithProfile } = await import('../profile/node/sampler.js');
        return runWithProfile(module, instantiateModule(module, worldOf(launch)), open(profiled).workspace);
      }
      if (engine === 'wasm') return instantiateModule(module, worldOf(launch)).start();
      const own = channel;
      const read = (): Promise<Uint8Array> => own.askWithoutBlocking({ kind: 'read' }) as Promise<Uint8Array>;
      return runOnWasmer(bytes, module, { ...launch, write: io.write, read });
    }),
};

export async function handleJob({ name, input, port, memory }: JobMessage, offered: object = jobs): Promise<JobReply> {
  channel = new WorkerEnd(port, memory);
  try {
    return { result: await (offered as Record<string, (input: unknown) => unknown>)[name](input) };
  } catch (thrown) {
    // Binaryen throws values that cannot be posted.
    return { thrown: thrown instanceof Error ? thrown : new Error(format(thrown)) };
  } finally {
    disk?.closeAll();
  }
}

import { fileError, messageOf } from '../../host/diagnostics.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import { type Engine, ENGINES, type RunOptions } from '../../host/api/options.js';
import { compileWithProfile, interpretWithProfile, prepareToInterpret, run } from '../../host/api/run.js';
import { type Program, Status } from '../../host/types.js';
import type { Source } from '../../host/workers/job-types.js';
import { checkInThisThread, sourceIn } from '../checking.js';
import { type Call, type Command, type OptionSpec, WrongCall } from '../command.js';
import { copyTable, cpuProfile, profileTable } from '../profile.js';
import { BUILD_SETTINGS, buildSettingsOf, DIR, ENTRY, HOST, PATH, programOf, runOptionsOf } from '../program.js';
import { WATCH } from '../program.js';
import { entryOf } from '../project.js';
import { save } from '../save.js';
import { showDiagnostics, write } from '../terminal.js';

const PROFILE: OptionSpec = { name: '--profile', help: 'Report time by function and, if compiled, copies by line' };
const PROFILE_FILE: OptionSpec = { name: '--profile-file', value: 'FILE', help: 'Also save that as a .cpuprofile' };

function refuseOptions(call: Call, names: readonly string[], reason: string, hint?: string): void {
  const given = names.find((name) => call.has(name));
  if (given) throw new WrongCall(`\`${given}\` ${reason}`, hint);
}

async function runModule(file: string, options: RunOptions): Promise<number> {
  const files = diskFiles('.');
  let wasm: Uint8Array | null = null;
  let reason = files.kind(file) === 'folder' ? 'this is a folder, not a file' : 'there is no such file';
  try {
    wasm = files.read(file);
  } catch (error) {
    reason = `cannot read this file: ${messageOf(error)}`;
  }
  if (wasm) return (await run({ wasm, file }, options)).status;
  showDiagnostics([fileError(file, reason)]);
  return Status.rejected;
}

/** The worker parses and links the program while this thread checks it. */
async function checkAndInterpret(program: Program, options: RunOptions): Promise<number> {
  const workspace = workspaceOf({ ...program, entry: program.entry ?? 'main' });
  const start = prepareToInterpret(sourceIn(workspace), options);
  const { ok, diagnostics } = await checkInThisThread(workspace);
  showDiagnostics(diagnostics);
  return ok ? (await start()).status : Status.rejected;
}

async function runProfiled(program: Program, options: RunOptions, output: string | undefined): Promise<number> {
  if (output !== undefined && !/\.cpuprofile$/i.test(output)) {
    throw new WrongCall(`\`${PROFILE_FILE.name}\` takes a name that ends in .cpuprofile, not \`${output}\``);
  }
  let source: Source = { ...program, entry: program.entry ?? 'main' };
  const isCompiled = options.engine === 'wasm';
  if (isCompiled) source = sourceIn(workspaceOf(source));
  else if (options.check) {
    const workspace = workspaceOf(source);
    const { ok, diagnostics } = await checkInThisThread(workspace);
    showDiagnostics(diagnostics);
    if (!ok) return Status.rejected;
    source = sourceIn(workspace);
  }
  const { status, profile } = await (isCompiled ? compileWithProfile : interpretWithProfile)(source, options);
  if (profile) write('stderr', profileTable(profile) + copyTable(profile));
  if (profile && output !== undefined) save(output, cpuProfile(profile));
  return status;
}

export const command: Command = {
  usage: 'run [OPTIONS] [FILE] [-- ARGS]',
  description: 'Checks a .th file and runs it, at once in the interpreter or compiled. Runs a .wasm file as it is.',
  options: [
    { name: '--engine', value: 'name', choices: ENGINES, help: "The interpreter, Node's engine or a Wasmer sandbox" },
    ENTRY,
    { name: '--no-check', help: 'Interpret without checking types first' },
    PROFILE,
    PROFILE_FILE,
    DIR,
    HOST,
    PATH,
    WATCH,
    ...BUILD_SETTINGS,
  ],
  examples: [
    ['run', "Interpret the project's main file"],
    ['run hello.th', 'Interpret this one'],
    ['run --engine wasm sort.th -- names.txt', 'Compile it and run it with an argument'],
    ['run --engine wasmer hello.wasm', 'Run a built program in a sandbox'],
  ],
  watched: (call) => [entryOf(call, 'the file to run').file],
  async run(call) {
    const { file, rest: args } = entryOf(call, 'the file to run');
    const isModule = file.toLowerCase().endsWith('.wasm');
    const engine = (call.value('--engine') ?? (isModule ? 'wasm' : 'interp')) as Engine;
    const buildOptions = BUILD_SETTINGS.map(({ name }) => name);
    if (isModule) {
      if (engine === 'interp') throw new WrongCall('the interpreter cannot run a .wasm file', 'Leave out `--engine`.');
      refuseOptions(call, [ENTRY.name, PATH.name, '--no-check', ...buildOptions], 'has no effect on a .wasm file');
    } else if (engine === 'interp') {
      refuseOptions(call, buildOptions, 'has no effect on the interpreter', 'Add `--engine wasm`.');
    } else {
      refuseOptions(call, ['--no-check'], 'works only in the interpreter, because compiling needs the types');
    }
    const profiling = [PROFILE.name, PROFILE_FILE.name];
    if (isModule) refuseOptions(call, profiling, 'needs the source', 'Run the .th file with `--engine wasm`.');
    if (engine === 'wasmer') {
      refuseOptions(call, profiling, 'cannot look inside a Wasmer sandbox', '`--engine wasm` runs the same code.');
    }
    const settings = { ...buildSettingsOf(call), args, engine, check: !call.has('--no-check') };
    const options = Object.assign(await runOptionsOf(call), settings);
    if (isModule) return runModule(file, options);
    const program = programOf(file, call);
    if (profiling.some((name) => call.has(name))) return runProfiled(program, options, call.value(PROFILE_FILE.name));
    if (engine === 'interp' && settings.check) return checkAndInterpret(program, options);
    return (await run(program, options)).status;
  },
};

/** A thread that keeps one product's stage1 loaded, and checks or runs many generated programs as one. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Outcome } from '../../stage0/fuzz/outcome.js';
import type * as CoreApi from '../../stage0/host/core.js';

export type Job =
  | { readonly task: 'check' | 'interpret'; readonly texts: readonly string[] }
  | { readonly task: 'compile'; readonly texts: readonly string[]; readonly level: CoreApi.OptimizationLevel };

/** One answer for each text: its errors after `check`, and otherwise its outcome. */
export type Reply = { readonly answers: (CoreApi.Diagnostic[] | Outcome)[] } | { readonly crash: string };

const { root, coreUrl } = workerData as { root: string; coreUrl: string };
const MOST_OUTPUT = 16 << 20;

/**
 * The release's generator calls its capsules `Base`, `Extra` and `Main`. In a batch each program's get names of their
 * own, of the same length and order, so that columns and the sorting of structs stay as they are.
 */
function renamed(text: string, index: number): string {
  const tag = index.toString(36).padStart(2, '0');
  return text.replace(/\b(?:Base|Extra|Main)\b/g, (name) => name[0].padEnd(name.length - 2, 'Q') + tag);
}

function restored(text: string): string {
  const names: Record<string, string> = { BQ: 'Base', EQQ: 'Extra', MQ: 'Main' };
  return text.replace(/(BQ|EQQ|MQ)[0-9a-z]{2}\b/g, (_, prefix: string) => names[prefix]);
}

/** The entry runs the one program that its argument names. */
function sourcesOf(texts: readonly string[]): Record<string, string> {
  const mains = texts.map((_, index) => renamed('Main', index));
  const calls = mains.map((main, index) => `if (chosen == '#${index}') { _ = ${main}.main(); void }`);
  const entry = ['capsule Batch {', 'main = () -> {', 'chosen = System.args()[0]', ...calls, '}', '}'];
  return {
    'Batch.th': [...mains.map((main) => `link ${main}`), ...entry].join('\n'),
    ...Object.fromEntries(texts.map((text, index) => [`${mains[index]}.th`, renamed(text, index)])),
  };
}

function homeTexts(): Record<string, string> {
  const paths = ['stdlib', 'stage1', 'dist/stdlib'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`));
  const files = paths.filter((path) => /\.(th|wat|json)$/.test(path));
  return Object.fromEntries(files.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(root, path), 'utf8')]));
}

function outcomeOf(index: number, start: (world: CoreApi.World) => CoreApi.Ending): Outcome {
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let size = 0;
  const write: CoreApi.Io['write'] = (stream, data) => {
    if ((size += data.length) > MOST_OUTPUT) throw new Error('it prints without end');
    chunks[stream].push(Buffer.from(data));
  };
  const io = { write, read: () => new Uint8Array() };
  const { status, failure } = start({ args: [`#${index}`], env: {}, host: {}, io });
  const stderr = Buffer.concat(chunks.stderr).toString() + (failure ? `error: ${failure.message}\n` : '');
  return { status, stdout: Buffer.concat(chunks.stdout).toString(), stderr: restored(stderr) };
}

function serve(core: typeof CoreApi): void {
  const home = core.filesInMemory(homeTexts());
  const stage1 = core.compiledStage1(readFileSync(join(root, 'dist/stage1.wasm')));
  const workspaceOf = (texts: readonly string[]): CoreApi.Workspace =>
    new core.Workspace({ file: 'Batch.th', entry: 'main' }, core.filesInMemory(sourcesOf(texts)), home);
  const errorsIn = ({ diagnostics }: CoreApi.CheckResult): CoreApi.Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === 'error');
  const crashOf = ({ message, notes }: CoreApi.Diagnostic): Error => new Error([message, ...notes].join('\n'));

  /** An error can hide those of other programs, so the programs without one are checked again. */
  function check(texts: readonly string[]): CoreApi.Diagnostic[][] {
    const errors = texts.length === 0 ? [] : errorsIn(core.checkProgram(stage1, workspaceOf(texts)));
    const owned = texts.map((_, index) => errors.filter(({ file }) => file === `${renamed('Main', index)}.th`));
    if (errors.length === 0) return owned;
    if (owned.flat().length === 0) throw crashOf(errors[0]);
    const rest = check(texts.filter((_, index) => owned[index].length === 0));
    return owned.map((own) => (own.length > 0 ? JSON.parse(restored(JSON.stringify(own))) : rest.shift()));
  }

  async function answer(job: Job): Promise<(CoreApi.Diagnostic[] | Outcome)[]> {
    if (job.task === 'compile') {
      const settings = { level: job.level, debug: true, traces: false };
      const built = await core.compileProgram(stage1, workspaceOf(job.texts), settings);
      if (!built.ok) throw crashOf(errorsIn(built)[0]);
      return job.texts.map((_, index) => outcomeOf(index, (world) => core.instantiate(built.wasm, world).start()));
    }
    if (job.task === 'check') return check(job.texts);
    const start = core.loadIntoInterpreter(workspaceOf(job.texts));
    return job.texts.map((_, index) => outcomeOf(index, start));
  }

  const reply = (message: Reply): void => parentPort!.postMessage(message);
  parentPort!.on('message', (job: Job) => {
    answer(job).then((answers) => reply({ answers }), (error: Error) => reply({ crash: restored(error.message) }));
  });
}

void import(coreUrl).then(serve);

/**
 * Runs one workload once and prints a `Sample` as JSON. Every peer that runs on Node goes through here, in a fresh
 * process, with the thread limits and V8 flags that `theta run` gives a program.
 */
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { diskFiles } from '../../stage0/host/sources/node/disk-files.js';
import { STACK_MIB, YOUNG_HEAP_MIB } from '../../stage0/host/workers/start-worker.js';
import { FOR_SMALL_PROGRAMS } from '../../stage0/host/engines/node/tuning.js';
import { loadIntoInterpreter } from '../../stage0/host/engines/interpret.js';
import type { Ending, World } from '../../stage0/host/types.js';
import { instantiate } from '../../stage0/host/engines/wasm-engine.js';
import { Workspace } from '../../stage0/host/sources/workspace.js';

export interface Sample {
  readonly result: number | string;
  readonly wallMs: number;
  /** Of all threads, so it includes the engine's compilers and collectors. */
  readonly cpuMs: number;
  /** How far the resident memory rose above its level at the start. */
  readonly peakMiB: number;
}

export interface Probe {
  readonly kind: keyof typeof LOADERS;
  readonly root: string;
  readonly file: string;
  readonly size: number;
  readonly v8Flags: string;
}

function printedBy(start: (world: World) => Ending, size: number): string {
  let printed = '';
  const write = (_: string, data: string | Uint8Array): void => void (printed += Buffer.from(data).toString());
  const io = { write, read: () => new Uint8Array() };
  const { status, failure } = start({ args: [String(size)], env: {}, host: {}, io });
  if (status !== 0) throw new Error(`exit status ${status}: ${failure?.message ?? printed}`);
  return printed.trimEnd();
}

/** Each reads its program, untimed, and gives what is timed. */
const LOADERS = {
  command({ file, size }: { file: string; size: number }) {
    const wasm = readFileSync(file);
    return () => printedBy((world) => instantiate(wasm, world).start(), size);
  },
  library({ file, size }: { file: string; size: number }) {
    const wasm = readFileSync(file);
    const abort = (): never => {
      throw new Error('the module aborted');
    };
    return () => {
      const module = new WebAssembly.Module(wasm);
      // C's `sprintf` links the calls for files, which no workload makes.
      const wasi = new Proxy({}, { get: () => abort });
      const { exports } = new WebAssembly.Instance(module, { env: { abort }, wasi_snapshot_preview1: wasi });
      return (exports.run as (size: number) => number)(size);
    };
  },
  async javascript({ file, size }: { file: string; size: number }) {
    const { run } = (await import(pathToFileURL(file).href)) as { run: (size: number) => Sample['result'] };
    return () => run(size);
  },
  interpreter({ root, file, size }: { root: string; file: string; size: number }) {
    const start = loadIntoInterpreter(new Workspace({ file }, diskFiles(root), diskFiles(root)));
    return () => printedBy(start, size);
  },
};

/** Linux counts the parent's memory in `maxRSS`, so its own figure is taken where there is one. */
function peakBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

async function measure(probe: Probe): Promise<Sample> {
  const run = await LOADERS[probe.kind](probe);
  setFlagsFromString(`${FOR_SMALL_PROGRAMS} ${probe.v8Flags}`);
  const [bytesBefore, cpuBefore, start] = [process.memoryUsage.rss(), process.cpuUsage(), performance.now()];
  const result = run();
  const wallMs = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { result, wallMs, cpuMs: (user + system) / 1000, peakMiB: Math.max(0, peakBytes() - bytesBefore) / 2 ** 20 };
}

if (isMainThread) {
  const resourceLimits = { stackSizeMb: STACK_MIB, maxYoungGenerationSizeMb: YOUNG_HEAP_MIB };
  const options = { workerData: JSON.parse(process.argv[2]), resourceLimits };
  new Worker(process.argv[1], options).on('message', (sample) => console.log(JSON.stringify(sample)));
} else {
  void measure(workerData as Probe).then((sample) => parentPort?.postMessage(sample));
}

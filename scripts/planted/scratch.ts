/** A copy of the built package, in which one fault at a time is made to act. */
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, renderDiagnostics } from '../../stage0/host/index.js';
import { FUZZ_WORKER_PATH, HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { stage1Program } from '../../stage0/host/driver/stage1-source.js';
import { bundle, BUNDLES } from '../bundle.js';
import type { PlantedFault } from './faults.js';

const COPIED = ['package.json', 'tsconfig.json', 'dist', 'stage0', 'stage1', 'stdlib'];

/** stage1 can ask its host for any file of the runtime, so one more of those names the fault that is to act. */
const SWITCH_FILE = 'stage1/runtime/planted.wat';
const SWITCH_CAPSULE = "link Host\ncapsule Planted { name = Host.runtimeText('planted') }\n";

const isInStage1 = ({ file }: PlantedFault): boolean => file.startsWith('stage1/') && file.endsWith('.th');

/** Throws unless the fault's text is in the file just once, however it is laid out. */
export function patched(text: string, { name, file, right }: PlantedFault, replacement: string): string {
  const tokens = right.match(/\w+|\S/g)!.map((token) => token.replace(/\W/, '\\$&').replace('\\)', ',?\\s*\\)'));
  const pieces = text.split(new RegExp(tokens.join('\\s*')));
  if (pieces.length === 2) return pieces.join(replacement);
  throw new Error(`the fault "${name}" no longer applies: ${file} has its text ${pieces.length - 1} times`);
}

/** The files of stage1 that change when each of its faults is put behind a switch. */
export function withSwitches(faults: readonly PlantedFault[], read: (path: string) => string): Record<string, string> {
  const files: Record<string, string> = { 'stage1/Planted.th': SWITCH_CAPSULE };
  for (const fault of faults.filter(isInStage1)) {
    const either = `(if (Planted.name == ${JSON.stringify(fault.name)}) (${fault.wrong}) else (${fault.right}))`;
    files[fault.file] = patched(files[fault.file] ?? `link Planted\n${read(fault.file)}`, fault, either);
  }
  return files;
}

export class Scratch {
  readonly folder: string = mkdtempSync(join(tmpdir(), 'theta-planted-'));

  constructor() {
    for (const path of COPIED) cpSync(join(HOME, path), join(this.folder, path), { recursive: true });
    symlinkSync(join(HOME, 'node_modules'), join(this.folder, 'node_modules'), 'junction');
    this.write(SWITCH_FILE, '');
  }

  /** Compiling stage1 is slow, so it is compiled once, with each of its faults behind a switch. */
  async prepare(faults: readonly PlantedFault[]): Promise<void> {
    if (!faults.some(isInStage1)) return;
    for (const [file, text] of Object.entries(withSwitches(faults, (path) => this.read(path)))) this.write(file, text);
    const { wasm, diagnostics } = await compile({ ...stage1Program('Main'), folder: this.folder }, { level: 0 });
    if (!wasm) throw new Error(`stage1 does not compile with its faults:\n${renderDiagnostics(diagnostics)}`);
    this.write(STAGE1_PATH, wasm);
  }

  async with<T>(fault: PlantedFault, action: () => Promise<T>): Promise<T> {
    const file = isInStage1(fault) ? SWITCH_FILE : fault.file;
    const originals = [file, FUZZ_WORKER_PATH].map((path) => [path, this.read(path)]);
    try {
      this.write(file, isInStage1(fault) ? fault.name : patched(this.read(file), fault, fault.wrong));
      if (file.endsWith('.ts')) await bundle(this.folder, { [FUZZ_WORKER_PATH]: BUNDLES[FUZZ_WORKER_PATH] });
      return await action();
    } finally {
      for (const [path, text] of originals) this.write(path, text);
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  private write(path: string, content: string | Uint8Array): void {
    writeFileSync(join(this.folder, path), content);
  }
}

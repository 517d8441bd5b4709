/** Wasmer's sandbox cannot mount a folder, so granted ones are copied in, and the program's changes back. */
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import type { SandboxFileSystem } from '@wasmer/sdk/node';
import { Refusal } from '../../diagnostics.js';
import { writeAtomically } from '../../node/atomic-write.js';
import { reasonOf } from '../../sources/node/disk-files.js';
import { type FileGrant, type Permission, permissionOf } from '../../sandbox/node/grant.js';

/** The only folder of the sandbox that the host can reach. */
const COPIES = '/workspace';
const MOST_MEBIBYTES = 256;
const MOST_ENTRIES = 20_000;

/** By absolute path, a folder before what is in it. A folder has no content. */
type Snapshot = Map<string, Uint8Array | null>;

export class Mirror {
  /** Tells the program where the copies are; `Theta.Internal.Paths` reads it. */
  readonly env: Record<string, string>;
  private readonly roots: readonly string[];
  private readonly permits: Permission;
  private readonly before: Snapshot = new Map();
  private size = 0;

  constructor(grant: Required<FileGrant>) {
    this.permits = permissionOf(grant);
    this.roots = grant.only.map((name) => resolve(grant.folder, name));
    this.env = { THETA_MIRROR: [COPIES, resolve(grant.folder), ...this.roots].join('\x1f') };
    for (const root of this.roots) this.record(root, []);
  }

  async copyInto(sandbox: SandboxFileSystem): Promise<void> {
    for (const [path, content] of this.before) {
      await (content ? sandbox.writeFile(COPIES + path, content) : sandbox.mkdir(COPIES + path, { recursive: true }));
    }
  }

  /** Gives a message for each change that could not be made. */
  async copyBack(sandbox: SandboxFileSystem): Promise<string[]> {
    const after: Snapshot = new Map();
    const visit = async (folder: string): Promise<void> => {
      after.set(folder, null);
      for (const { name, kind } of await sandbox.readDir(COPIES + folder)) {
        const path = join(folder, name);
        if (kind === 'directory') await visit(path);
        else after.set(path, await sandbox.readFile(COPIES + path));
      }
    };
    for (const root of this.roots) if (await sandbox.stat(COPIES + root).catch(() => false)) await visit(root);

    const faults: string[] = [];
    const change = (path: string, action: () => void): void => {
      try {
        if (!this.permits(path, true)) throw new Error('it is outside the folders that the program was given');
        action();
      } catch (error) {
        faults.push(`cannot copy the change to ${path} out of the sandbox: ${reasonOf(error)}`);
      }
    };
    for (const [path, old] of [...this.before].reverse()) {
      const isGone = !after.has(path) || (after.get(path) === null) !== (old === null);
      if (isGone) change(path, () => remove(path));
    }
    for (const [path, content] of after) {
      const old = this.before.get(path);
      if (content === null && old !== null) change(path, () => fs.mkdirSync(path, { recursive: true }));
      if (content && !(old && Buffer.compare(old, content) === 0)) change(path, () => replace(path, content));
    }
    return faults;
  }

  /** Leaves out devices, what cannot be read, and symbolic links that lead outside or round in a circle. */
  private record(path: string, above: readonly string[]): void {
    if (this.before.has(path) || !this.permits(path, true)) return;
    try {
      const [status, real] = [fs.statSync(path), fs.realpathSync.native(path)];
      this.size += status.isFile() ? status.size : 0;
      if (this.size > MOST_MEBIBYTES << 20 || this.before.size >= MOST_ENTRIES) {
        const most = `${MOST_MEBIBYTES} MiB in ${MOST_ENTRIES} files`;
        throw new Refusal(`Wasmer works on a copy of its folders, which may hold ${most}`, 'Give it smaller ones.');
      }
      if (status.isFile()) this.before.set(path, fs.readFileSync(path));
      if (!status.isDirectory() || above.includes(real)) return;
      const names = fs.readdirSync(path);
      this.before.set(path, null);
      for (const name of names) this.record(join(path, name), [...above, real]);
    } catch (error) {
      if (error instanceof Refusal) throw error;
    }
  }
}

function remove(path: string): void {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) fs.rmdirSync(path);
  else fs.rmSync(path, { force: true });
}

function replace(path: string, content: Uint8Array): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing) fs.accessSync(path, fs.constants.R_OK | fs.constants.W_OK);
  writeAtomically(path, content, existing?.mode);
  // A new file's mode is narrowed by the umask.
  if (existing?.isFile()) fs.chmodSync(path, existing.mode & 0o777);
}

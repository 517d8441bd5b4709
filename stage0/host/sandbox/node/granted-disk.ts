/** The real disk as a running program sees it, in the interpreter and on Node's WebAssembly alike. */
import fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { type Disk, DiskError } from '../../../interpreter/index.js';
import { codeOf } from '../../sources/node/disk-files.js';
import { type FileGrant, type Permission, permissionOf } from './grant.js';

const ERRNO: Readonly<Record<string, number>> = {
  EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, ERR_INVALID_ARG_VALUE: 28, EIO: 29,
  EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOTDIR: 54, ENOTEMPTY: 55, EPERM: 63,
  EPIPE: 64, EROFS: 69, ENOTCAPABLE: 76,
};
const Kind = { other: 0, folder: 3, file: 4, link: 7 } as const;
const How = { create: 1, folder: 2, exclusive: 4, truncate: 8 } as const;
const Right = { read: 0x2, write: 0x40 } as const;
const APPEND = 1;
const FIRST_FOLDER = 3;
const OWNER_ONLY = 0o600;

function system<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    throw code === undefined ? error : new DiskError(ERRNO[code] ?? ERRNO.EIO);
  }
}

function openFlags(how: number, rights: number, flags: number): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
  const access = rights & Right.write ? (rights & Right.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const making = (how & How.create && O_CREAT) | (how & How.exclusive && O_EXCL) | (how & How.truncate && O_TRUNC);
  return access | making | (flags & APPEND && O_APPEND);
}

export class GrantedDisk implements Disk {
  private readonly permits: Permission;
  private readonly folders: readonly { name: string; path: string }[];
  /** A file is the system's descriptor, and a folder the names that it held when it was opened. */
  private readonly opened = new Map<number, number | string[]>();
  /** Files made to be renamed. They stay private until then; this is the mode that they would have had. */
  private readonly drafts = new Map<string, number>();

  constructor(grant: FileGrant) {
    this.permits = permissionOf(grant);
    this.folders = [{ name: '/', path: resolve('/') }, { name: '.', path: resolve(grant.folder) }];
  }

  folderName(folder: number): string {
    return this.folder(folder).name;
  }

  kind(folder: number, path: string, follows: boolean): number {
    const status = system(() => (follows ? fs.statSync : fs.lstatSync)(this.reach(folder, path, follows)));
    if (status.isSymbolicLink()) return Kind.link;
    return status.isDirectory() ? Kind.folder : status.isFile() ? Kind.file : Kind.other;
  }

  linkTarget(folder: number, path: string): string {
    return system(() => fs.readlinkSync(this.reach(folder, path, false)));
  }

  open(folder: number, path: string, how: number, rights: number, flags: number): number {
    const full = this.reach(folder, path, true);
    const handle = system(() =>
      how & How.folder ? fs.readdirSync(full) : fs.openSync(full, openFlags(how, rights, flags)));
    let descriptor = FIRST_FOLDER + this.folders.length;
    while (this.opened.has(descriptor)) descriptor++;
    this.opened.set(descriptor, handle);
    if (how & How.exclusive && typeof handle === 'number') {
      this.drafts.set(full, fs.fstatSync(handle).mode);
      setMode(full, OWNER_ONLY);
    }
    return descriptor;
  }

  read(file: number, into: Uint8Array): number {
    return system(() => fs.readSync(this.file(file), into, 0, into.length, null));
  }

  write(file: number, bytes: Uint8Array): void {
    system(() => fs.writeFileSync(this.file(file), bytes));
  }

  entries(folder: number): readonly string[] {
    const names = this.opened.get(folder);
    if (!Array.isArray(names)) throw new DiskError(ERRNO.EBADF);
    return names;
  }

  close(file: number): void {
    const handle = this.opened.get(file);
    if (!this.opened.delete(file)) throw new DiskError(ERRNO.EBADF);
    if (typeof handle === 'number') system(() => fs.closeSync(handle));
  }

  /** WASI has no call for permissions, so a draft takes those of the file that it replaces here. */
  rename(folder: number, path: string, toFolder: number, toPath: string): void {
    const [from, to] = [this.reach(folder, path, false), this.reach(toFolder, toPath, false)];
    const usualMode = this.drafts.get(from);
    this.drafts.delete(from);
    system(() => {
      if (usualMode !== undefined) setMode(from, fs.statSync(to, { throwIfNoEntry: false })?.mode ?? usualMode);
      fs.renameSync(from, to);
    });
  }

  remove(folder: number, path: string): void {
    const full = this.reach(folder, path, false);
    this.drafts.delete(full);
    system(() => fs.unlinkSync(full));
  }

  removeFolder(folder: number, path: string): void {
    system(() => fs.rmdirSync(this.reach(folder, path, false)));
  }

  makeFolder(folder: number, path: string): void {
    system(() => fs.mkdirSync(this.reach(folder, path, false)));
  }

  /** The thread outlives the program. */
  closeAll(): void {
    for (const handle of this.opened.values()) if (typeof handle === 'number') fs.closeSync(handle);
    this.opened.clear();
  }

  private folder(descriptor: number): { name: string; path: string } {
    const folder = this.folders[descriptor - FIRST_FOLDER];
    if (!folder) throw new DiskError(ERRNO.EBADF);
    return folder;
  }

  private file(descriptor: number): number {
    const handle = this.opened.get(descriptor);
    if (typeof handle !== 'number') throw new DiskError(ERRNO.EBADF);
    return handle;
  }

  /** The path is not tidied, as `..` after a symbolic link means the folder above its target. */
  private reach(folder: number, path: string, follows: boolean): string {
    const full = this.folder(folder).path + sep + path;
    if (!this.permits(full, follows)) throw new DiskError(ERRNO.ENOTCAPABLE);
    return full;
  }
}

function setMode(path: string, mode: number): void {
  try {
    fs.chmodSync(path, mode & 0o777);
  } catch {
    // Some file systems have no modes.
  }
}

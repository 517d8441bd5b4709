/** The real disk as a running program sees it, in the interpreter and on Node's WebAssembly alike. */
import fs from 'node:fs';
import { DiskError } from '../../../interpreter/index.js';
import { codeOf } from '../../sources/node/disk-files.js';
import type { FileStatus, FileTimes, PosixDisk } from '../posix-disk.js';
import { DescriptorFlag, Errno, FileType, FIRST_PREOPEN, OpenFlag, Right } from '../wasi-abi.js';
import { type FileGrant, type Permission, permissionOf } from './grant.js';
import { OpenFile } from './open-file.js';
import { pathBelow, type Preopen, preopensOf } from './preopens.js';

const ERRNO_BY_CODE: Readonly<Record<string, number>> = {
  ...Errno, ERR_INVALID_ARG_VALUE: Errno.EINVAL, ERR_OUT_OF_RANGE: Errno.EINVAL,
};
/** What `File.write` calls the file that it writes first, and then renames. */
const DRAFT = /(^|\/)\.theta-\d+\.tmp$/;
const OWNER_ONLY = 0o600;

interface OpenFolder extends Preopen {
  /** What it held when the program opened it. A preopen is never listed. */
  readonly listing?: { readonly names: string[]; readonly types: number[] };
}

/** Turns Node's errors into WASI's. */
function system<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    throw code === undefined ? error : new DiskError(ERRNO_BY_CODE[code] ?? Errno.EIO);
  }
}

function openFlags(how: number, rights: number, flags: number): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
  const access = rights & Right.write ? (rights & Right.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const making = (how & OpenFlag.create && O_CREAT) | (how & OpenFlag.exclusive && O_EXCL);
  return access | making | (how & OpenFlag.truncate && O_TRUNC) | (flags & DescriptorFlag.append && O_APPEND);
}

function typeOf(entry: fs.Dirent | fs.BigIntStats): number {
  if (entry.isSymbolicLink()) return FileType.link;
  return entry.isDirectory() ? FileType.folder : entry.isFile() ? FileType.file : FileType.unknown;
}

function statusOf(stats: fs.BigIntStats): FileStatus {
  const { dev: device, ino: inode, nlink: links, size, atimeNs: accessed, mtimeNs: modified, ctimeNs: changed } = stats;
  return { device, inode, type: typeOf(stats), links, size, accessed, modified, changed };
}

function openFolder(path: string): OpenFolder {
  const entries = fs.readdirSync(path, { withFileTypes: true });
  return { name: path, path, listing: { names: entries.map(({ name }) => name), types: entries.map(typeOf) } };
}

/** Node sets both times at once, so one that is to stay is set to what it was. */
function bothTimes({ accessed, modified }: FileTimes, old: FileStatus): [number, number] {
  return [accessed ?? Number(old.accessed) / 1e9, modified ?? Number(old.modified) / 1e9];
}

function setMode(path: string, mode: number): void {
  try {
    fs.chmodSync(path, mode & 0o777);
  } catch {
    // Some file systems have no modes.
  }
}

export class GrantedDisk implements PosixDisk {
  private readonly permits: Permission;
  private readonly preopens: readonly Preopen[];
  private readonly opened = new Map<number, OpenFile | OpenFolder>();
  /** A draft stays private until it is renamed. By its path, this is the mode that it would have had. */
  private readonly drafts = new Map<string, number>();

  constructor(grant: FileGrant) {
    this.permits = permissionOf(grant);
    this.preopens = preopensOf(grant.folder);
  }

  folderName(folder: number): string {
    const preopen = this.preopens[folder - FIRST_PREOPEN];
    if (!preopen) throw new DiskError(Errno.EBADF);
    return preopen.name;
  }

  kind(folder: number, path: string, follows: boolean): number {
    return this.statusAt(folder, path, follows).type;
  }

  statusAt(folder: number, path: string, follows: boolean): FileStatus {
    const full = this.reach(folder, path, follows);
    return statusOf(system(() => (follows ? fs.statSync : fs.lstatSync)(full, { bigint: true })));
  }

  status(descriptor: number): FileStatus {
    const open = this.lookUp(descriptor);
    const bigint = true;
    return statusOf(system(() =>
      open instanceof OpenFile ? fs.fstatSync(open.handle, { bigint }) : fs.statSync(open.path, { bigint })));
  }

  mode(descriptor: number): { rights: number; flags: number } {
    const open = this.lookUp(descriptor);
    return open instanceof OpenFile ? open : { rights: Right.all, flags: 0 };
  }

  linkTarget(folder: number, path: string): string {
    return system(() => fs.readlinkSync(this.reach(folder, path, false)));
  }

  open(folder: number, path: string, how: number, rights: number, flags: number, follows: boolean = true): number {
    const full = this.reach(folder, path, follows);
    const open = system(() => {
      const existing = (follows ? fs.statSync : fs.lstatSync)(full, { throwIfNoEntry: false });
      if (existing?.isSymbolicLink()) throw new DiskError(how & OpenFlag.exclusive ? Errno.EEXIST : Errno.ELOOP);
      const access = openFlags(how, rights, flags);
      if (how & OpenFlag.folder || (existing?.isDirectory() && access === fs.constants.O_RDONLY)) {
        return openFolder(full);
      }
      return new OpenFile(fs.openSync(full, access), rights, flags);
    });
    let descriptor = FIRST_PREOPEN + this.preopens.length;
    while (this.opened.has(descriptor)) descriptor++;
    this.opened.set(descriptor, open);
    if (how & OpenFlag.exclusive && open instanceof OpenFile && DRAFT.test(path)) {
      this.drafts.set(full, fs.fstatSync(open.handle).mode);
      setMode(full, OWNER_ONLY);
    }
    return descriptor;
  }

  read(file: number, into: Uint8Array, position?: number): number {
    return system(() => this.file(file).read(into, position));
  }

  write(file: number, bytes: Uint8Array, position?: number): void {
    system(() => this.file(file).write(bytes, position));
  }

  seek(file: number, offset: number, whence: number): number {
    return system(() => this.file(file).seek(offset, whence));
  }

  resize(file: number, size: number): void {
    system(() => fs.ftruncateSync(this.file(file).handle, size));
  }

  /** A folder is held by its path alone, so it has nothing to sync. */
  sync(descriptor: number): void {
    const open = this.lookUp(descriptor);
    if (open instanceof OpenFile) system(() => fs.fsyncSync(open.handle));
  }

  setTimes(descriptor: number, times: FileTimes): void {
    const open = this.lookUp(descriptor);
    if (!(open instanceof OpenFile)) return this.setTimesAt(descriptor, '.', true, times);
    system(() => fs.futimesSync(open.handle, ...bothTimes(times, this.status(descriptor))));
  }

  setTimesAt(folder: number, path: string, follows: boolean, times: FileTimes): void {
    const both = bothTimes(times, this.statusAt(folder, path, follows));
    system(() => (follows ? fs.utimesSync : fs.lutimesSync)(this.reach(folder, path, follows), ...both));
  }

  entries(folder: number): readonly string[] {
    return this.listing(folder).names;
  }

  entryType(folder: number, index: number): number {
    return this.listing(folder).types[index];
  }

  close(descriptor: number): void {
    const open = this.opened.get(descriptor);
    if (!this.opened.delete(descriptor)) throw new DiskError(Errno.EBADF);
    if (open instanceof OpenFile) system(() => fs.closeSync(open.handle));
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

  /** The worker thread outlives the program, so what the program left open must be closed. */
  closeAll(): void {
    for (const open of this.opened.values()) if (open instanceof OpenFile) fs.closeSync(open.handle);
    this.opened.clear();
  }

  private lookUp(descriptor: number): OpenFile | OpenFolder {
    const open = this.opened.get(descriptor) ?? this.preopens[descriptor - FIRST_PREOPEN];
    if (!open) throw new DiskError(Errno.EBADF);
    return open;
  }

  private file(descriptor: number): OpenFile {
    const open = this.lookUp(descriptor);
    if (!(open instanceof OpenFile)) throw new DiskError(Errno.EISDIR);
    return open;
  }

  private folder(descriptor: number): OpenFolder {
    const open = this.lookUp(descriptor);
    if (open instanceof OpenFile) throw new DiskError(Errno.ENOTDIR);
    return open;
  }

  private listing(folder: number): NonNullable<OpenFolder['listing']> {
    const { listing } = this.folder(folder);
    if (!listing) throw new DiskError(Errno.EBADF);
    return listing;
  }

  /** The system's path, if the grant allows it. */
  private reach(folder: number, path: string, follows: boolean): string {
    const full = pathBelow(this.folder(folder), path);
    // The system follows a link that has a slash after it, whatever the call.
    if (!this.permits(full, follows || path.endsWith('/'))) throw new DiskError(Errno.ENOTCAPABLE);
    return full;
  }
}

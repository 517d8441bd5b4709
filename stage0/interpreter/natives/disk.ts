/** The externs of `Theta.Internal.Disk`. */
import { markedEncoding } from '../../syntax/decode.js';
import { type Disk, DiskError, errnoOf } from '../disk.js';
import { bytesOf, runOf } from '../values/bytes.js';
import { asBoolean, asNumber, asText } from '../values/expect.js';
import { List } from '../values/list.js';
import { textFrom, unitsOf } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { Natives } from './index.js';
import type { LastHostError } from './world.js';

const Errno = { tooLarge: 22, notUtf8: 25, notUtf16: 1000 } as const;
const CHUNK_SIZE = 1 << 16;
/** A JavaScript string holds little more, and a list of bytes takes eight times as much. */
const MOST_BYTES = { text: 500 << 20, list: 100 << 20 } as const;

function readRest(disk: Disk, file: number, mostBytes: number): Uint8Array {
  let bytes = new Uint8Array(CHUNK_SIZE);
  for (let length = 0; length <= mostBytes; ) {
    if (length === bytes.length) {
      const full = bytes;
      (bytes = new Uint8Array(2 * length)).set(full);
    }
    const size = disk.read(file, bytes.subarray(length));
    if (size === 0) return bytes.subarray(0, length);
    length += size;
  }
  throw new DiskError(Errno.tooLarge);
}

function strictText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new DiskError(encoding === 'utf-8' ? Errno.notUtf8 : Errno.notUtf16);
  }
}

export function diskPrimitives(given: Disk | undefined, lastError: LastHostError): Natives {
  const text = (value: Value): string => unitsOf(asText(value));
  const attempt = (action: (disk: Disk) => void): number => errnoOf(given, action);
  const valueOr = (fallback: Value, action: (disk: Disk) => Value): Value => {
    let value = fallback;
    lastError.errno = attempt((disk) => (value = action(disk)));
    return value;
  };
  const textOf = (action: (disk: Disk) => string): Value => valueOr('', (disk) => textFrom(action(disk)));
  const numberOf = (action: (disk: Disk) => number): number => {
    let answer = 0;
    return -attempt((disk) => (answer = action(disk))) || answer;
  };
  return {
    folderName: (folder) => textOf((disk) => disk.folderName(asNumber(folder))),
    fileKind: (folder, path, follows) =>
      numberOf((disk) => disk.kind(asNumber(folder), text(path), asBoolean(follows))),
    linkTarget: (folder, path) => textOf((disk) => disk.linkTarget(asNumber(folder), text(path))),
    fileOpen: (folder, path, how, rights, flags) =>
      numberOf((disk) => disk.open(asNumber(folder), text(path), asNumber(how), asNumber(rights), asNumber(flags))),
    fileText: (file) => textOf((disk) => strictText(readRest(disk, asNumber(file), MOST_BYTES.text))),
    fileBytes: (file) => valueOr(List.of([]), (disk) => List.of([...readRest(disk, asNumber(file), MOST_BYTES.list)])),
    fileRun: (file) => valueOr('', (disk) => runOf(readRest(disk, asNumber(file), MOST_BYTES.text))),
    folderEntries: (folder) => textOf((disk) => disk.entries(asNumber(folder)).map((name) => `${name}/`).join('')),
    fileWrite: (file, content) =>
      attempt((disk) => disk.write(asNumber(file), new TextEncoder().encode(text(content)))),
    fileWriteRun: (file, run) => attempt((disk) => disk.write(asNumber(file), bytesOf(asText(run)))),
    fileSync: (file) => attempt((disk) => disk.sync?.(asNumber(file))),
    fileClose: (file) => attempt((disk) => disk.close(asNumber(file))),
    fileRename: (folder, from, to) =>
      attempt((disk) => disk.rename(asNumber(folder), text(from), asNumber(folder), text(to))),
    fileRemove: (folder, path) => attempt((disk) => disk.remove(asNumber(folder), text(path))),
    folderRemove: (folder, path) => attempt((disk) => disk.removeFolder(asNumber(folder), text(path))),
    folderMake: (folder, path) => attempt((disk) => disk.makeFolder(asNumber(folder), text(path))),
  };
}

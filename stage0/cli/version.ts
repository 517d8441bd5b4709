import { readText } from '../host/sources/files.js';
import { diskFiles } from '../host/sources/node/disk-files.js';
import { HOME } from '../host/node/home.js';

export function version(): string {
  return (JSON.parse(readText(diskFiles(HOME), 'package.json')) as { version: string }).version;
}

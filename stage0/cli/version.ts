import { readText } from '../host/files.js';
import { diskFiles } from '../host/node/disk.js';
import { HOME } from '../host/node/home.js';

export function version(): string {
  return (JSON.parse(readText(diskFiles(HOME), 'package.json')) as { version: string }).version;
}

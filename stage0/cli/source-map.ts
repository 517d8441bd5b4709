import { dirname, relative, sep } from 'node:path';
import { save } from './save.js';

/** Saves a module's source map. Its sources are paths from the current folder, and become URLs from the map's own. */
export function saveSourceMap(output: string, text: string): void {
  const map = JSON.parse(text) as { sources: string[] };
  const urlOf = (file: string): string => relative(dirname(output), file).split(sep).map(encodeURIComponent).join('/');
  save(output, JSON.stringify({ ...map, sources: map.sources.map(urlOf) }));
}

/** The build parses the standard library ahead of time, because reading JSON is many times quicker than parsing. */
import type { Module } from '../../syntax/tree.js';
import type { Files } from './files.js';

/** A parsed file. It is used only if the file's text is still `text`. */
export interface StoredTree {
  readonly text: string;
  readonly module: Module;
}

/** `path` is relative to the library's folder. */
export function storedTreePath(path: string): string {
  return `dist/stdlib/${path.replaceAll('/', '.')}.json`;
}

export function storedTree(home: Files, path: string, text: string): Module | undefined {
  const bytes = home.read(storedTreePath(path));
  const stored = bytes && (JSON.parse(new TextDecoder().decode(bytes)) as StoredTree);
  return stored?.text === text ? stored.module : undefined;
}

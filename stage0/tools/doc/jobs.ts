/** The work of `theta doc` in the tools' thread. It is loaded on first use, so that other tools start no later. */
import type { Diagnostic } from '../../host/types.js';
import { decodeSource, parseModule } from '../../syntax/index.js';
import { syntaxError } from '../syntax-error.js';
import type { Subject } from './package.js';

export interface Site {
  readonly capsules: number;
  /** By name. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
}

export const docJobs = {
  capsuleNames({ file, bytes }: { file: string; bytes: Uint8Array }): string[] | Diagnostic {
    try {
      return parseModule(decodeSource(bytes)).capsules.map(({ name }) => name.text);
    } catch (error) {
      return syntaxError(file, error);
    }
  },

  async makeSite(subject: Subject | 'library'): Promise<Site> {
    const { siteFiles } = await import('./site/files.js');
    const { doc, warnings } = subject === 'library'
      ? { doc: (await import('./library.js')).describeLibrary(), warnings: [] }
      : (await import('./package.js')).describePackage(subject);
    return { capsules: doc.capsules.length, files: siteFiles(doc), warnings };
  },
};

/** The test runner's work in the tools' thread. */
import { loadIntoInterpreter } from '../../host/engines/interpret.js';
import type { Execution, Launch, Source } from '../../host/workers/job-types.js';
import { open, unlessRefused, worldOf } from '../../host/workers/job-handlers.js';
import type { Diagnostic } from '../../host/types.js';
import { decodeSource, parseModule } from '../../syntax/index.js';
import { syntaxError } from '../syntax-error.js';
import { suiteOf } from './suite.js';
import type { Suite } from './types.js';

const SEEMS_A_TEST = /(?<![\w.])test\w*\s*[<=]/;

/** Parsing and linking is done once for all the tests of a file. Each run still starts with no value computed. */
let loaded: { file: string; run: ReturnType<typeof loadIntoInterpreter> } | undefined;

export const testJobs = {
  /** Gives nothing for a file that plainly has no test, even if it does not parse. */
  findTests({ file, bytes }: { file: string; bytes: Uint8Array }): Suite | Diagnostic | undefined {
    loaded = undefined;
    try {
      const text = decodeSource(bytes);
      return SEEMS_A_TEST.test(text) ? suiteOf(file, text, parseModule(text)) : undefined;
    } catch (error) {
      return syntaxError(file, error);
    }
  },

  interpretTest({ source, launch }: { source: Source; launch: Launch }): Promise<Execution> {
    return unlessRefused(source.file, () => {
      const { file } = source;
      if (loaded?.file !== file) loaded = { file, run: loadIntoInterpreter(open(source).workspace) };
      return loaded.run(worldOf(launch));
    });
  },
};

/** The test runner's work in the tools' thread. */
import { loadIntoInterpreter } from '../../host/engines/interpret.js';
import type { Execution, Launch, Source } from '../../host/workers/job-types.js';
import { open, unlessRefused, worldOf } from '../../host/workers/job-handlers.js';
import type { Diagnostic } from '../../host/types.js';
import { decodeSource, parseModule, SourceError } from '../../syntax/index.js';
import { syntaxError } from '../syntax-error.js';
import { Counters, type Counts } from './coverage/counters.js';
import { type Plan, planOf } from './coverage/probes.js';
import type { Examples } from './examples/types.js';
import { suiteOf } from './suite.js';
import type { Suite } from './types.js';

const SEEMS_A_TEST = /(?<![\w.])test\w*\s*[<=]/;
const SEEMS_AN_EXAMPLE = /\/\/\/(?: ?`[^`\n]+` is `|.*(?:```|~~~) *theta)/;

/** Parsing and linking is done once for all the tests of a file. Each run still starts with no value computed. */
let loaded: { source: Source; run: ReturnType<typeof loadIntoInterpreter> } | undefined;

const counters = new Counters();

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

  /** Likewise. The reader of Markdown is loaded only if it is needed. */
  async findExamples({ file, bytes }: { file: string; bytes: Uint8Array }): Promise<Examples | Diagnostic | undefined> {
    try {
      const text = decodeSource(bytes);
      if (!SEEMS_AN_EXAMPLE.test(text)) return undefined;
      const { examplesOf } = await import('./examples/find.js');
      return { file, text, examples: examplesOf(file, text, parseModule(text)) };
    } catch (error) {
      return syntaxError(file, error);
    }
  },

  interpretTest({ source, launch, counts }: { source: Source; launch: Launch; counts: boolean }): Promise<Execution> {
    return unlessRefused(source.file, () => {
      if (loaded?.source.file !== source.file || loaded.source.entryText !== source.entryText) {
        loaded = { source, run: loadIntoInterpreter(open(source).workspace) };
      }
      return loaded.run(worldOf(launch), { coverage: counts ? counters : undefined });
    });
  },

  takeCounts: (): Counts => counters.take(),

  /** Gives nothing for a file that does not parse. */
  planCoverage(bytes: Uint8Array): Plan | undefined {
    try {
      const text = decodeSource(bytes);
      return planOf(text, parseModule(text)).plan;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  },
};

/** The REPL's work in the tools' thread, where the session lives. */
import { inspect } from 'node:util';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { HOME } from '../../host/node/home.js';
import type { Launch } from '../../host/workers/job-types.js';
import { stage1For, worldOf } from '../../host/workers/job-handlers.js';
import { type Diagnostic, Status } from '../../host/types.js';
import { folderOf } from '../../interpreter/linking/files.js';
import { decodeSource, parseStatements, SIZE_LIMIT, SourceError } from '../../syntax/index.js';
import { readSource } from '../sources.js';
import { syntaxError } from '../syntax-error.js';
import { complete } from './complete.js';
import { type Outcome, Session } from './session.js';
import { highlight } from './tokens.js';

export interface Opening {
  readonly launch: Launch;
  readonly folder: string;
  readonly searchPaths: readonly string[];
  readonly interrupt: Int32Array;
  readonly colour: boolean;
  /** On a terminal a long value is cut short, and the echo of typed input ends the current line of output. */
  readonly onTerminal: boolean;
}

export type Action = 'evaluate' | 'type' | 'doc' | 'ast' | 'wat' | 'load';

const UNFINISHED = /^this (bracket|template|comment) is never closed|but found the end of the text$/;

/** In UTF-16 units. */
const MOST_SHOWN = 4000;

let session: Session;
let folder: string;
let printLine: (text: string) => void;

function rejected(diagnostic: Diagnostic): Outcome {
  return { status: Status.rejected, refusals: [diagnostic] };
}

function readingAs(file: string, act: () => Outcome | Promise<Outcome>): Outcome | Promise<Outcome> {
  try {
    return act();
  } catch (error) {
    return rejected(syntaxError(file, error));
  }
}

function load(file: string): Outcome | Promise<Outcome> {
  const bytes = readSource(file, folder);
  if (!(bytes instanceof Uint8Array)) return rejected(bytes);
  return readingAs(file, () => session.load(file, folderOf(file), decodeSource(bytes)));
}

function showTree(code: string): Outcome {
  const { links, capsules, members, statements } = parseStatements(code);
  const withoutPlaces = (key: string, value: unknown): unknown => {
    if (key === 'at' || key === 'group') return undefined;
    return value instanceof Object && 'kind' in value ? { kind: value.kind, ...(value as object) } : value;
  };
  for (const node of [...links, ...capsules, ...members, ...statements]) {
    const tree: unknown = JSON.parse(JSON.stringify(node, withoutPlaces));
    printLine(inspect(tree, { depth: null, maxArrayLength: null, breakLength: 100 }));
  }
  return { status: Status.ok };
}

export const replJobs = {
  openSession({ launch, searchPaths, interrupt, colour, onTerminal, ...rest }: Opening): void {
    folder = rest.folder;
    const world = worldOf(launch);
    let isLineOpen = false;
    const write: typeof world.io.write = (stream, data) => {
      if (data.length > 0) isLineOpen = data.at(-1) !== '\n';
      world.io.write(stream, data);
    };
    const read = (): Uint8Array => {
      isLineOpen &&= !onTerminal;
      return world.io.read();
    };
    printLine = (text) => write('stdout', `${isLineOpen ? '\n' : ''}${text}\n`);
    session = new Session({
      stage1: stage1For(undefined),
      disk: diskFiles(folder, SIZE_LIMIT + 1),
      home: diskFiles(HOME),
      searchPaths,
      world: { ...world, io: { write, read } },
      interrupt,
      print(text) {
        const shown = onTerminal ? text.slice(0, MOST_SHOWN) : text;
        const note = shown === text ? '' : '… (`IO.println` prints all of it)';
        printLine((colour ? highlight(shown) : shown) + note);
      },
    });
  },

  /** Whether the code fails to parse only because it ends too soon. */
  isUnfinished({ code }: { code: string }): boolean {
    try {
      parseStatements(code);
      return false;
    } catch (error) {
      return error instanceof SourceError && UNFINISHED.test(error.message);
    }
  },

  act({ action, text }: { action: Action; text: string }): Outcome | Promise<Outcome> {
    switch (action) {
      case 'evaluate':
        return session.evaluate(text);
      case 'type':
        return session.showType(text);
      case 'doc':
        return session.showDoc(text, printLine);
      case 'wat':
        return session.showWat(text, printLine);
      case 'ast':
        return readingAs('<input>', () => showTree(text));
      case 'load':
        return load(text);
    }
  },

  complete({ line }: { line: string }): [string[], string] {
    return complete(session, line);
  },
};

/** The compiler's thread. One run of stage1 answers request after request, and keeps the files it has parsed. */
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { fileFunctions, packageFunctions, perform } from '../../host/driver/compiler.js';
import { diskFiles } from '../../host/sources/node/disk-files.js';
import { HOME, STAGE1_PATH } from '../../host/node/home.js';
import { interpretedStage1 } from '../../host/driver/interpreted-stage1.js';
import { compiledStage1 } from '../../host/driver/stage1.js';
import type { Workspace } from '../../host/sources/workspace.js';
import { folderOf, joinPath } from '../../interpreter/linking/files.js';
import { SourceError } from '../../syntax/error.js';
import { lacksName, lacksOperand, PLACEHOLDER } from '../../syntax/placeholder.js';
import { formatSource } from '../format/index.js';
import { Answer } from './answer.js';
import { Positions } from './positions.js';
import type { RequestChannel, Reply, Request } from './questions.js';
import { pathOf, Snapshot } from './snapshot.js';

const { port, requestCount } = workerData as RequestChannel;
const known = new Map<string, { readonly text: string; readonly fault?: string; readonly version: number }>();
let versions = 0;

const positionsOf = (buffer: string): Positions => new Positions(buffer.replace(/\r\n?/g, '\n'));

/** A pattern for any one of these words. */
const anyOf = (words: string[]): string => `\\b(${words.map((word) => word.replace(/\W/g, '\\$&')).join('|')})\\b`;

function receive(): Request {
  for (;;) {
    const seen = Atomics.load(requestCount, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message as Request;
    Atomics.wait(requestCount, 0, seen);
  }
}

function format({ uri, buffers }: Request): Reply {
  const text = buffers[uri] ?? '';
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  try {
    const newText = mark + formatSource(text.slice(mark.length));
    const range = positionsOf(text).range(0, text.length);
    return { result: newText === text ? [] : [{ range, newText }] };
  } catch (error) {
    // The diagnostics say what is wrong, and a save that formats must not raise an alarm each time.
    if (error instanceof SourceError) return { result: [] };
    throw error;
  }
}

function withPlaceholder(request: Request): Request {
  const { verb, uri, position, buffers } = request;
  if ((verb !== 'complete' && verb !== 'signatures') || !position || !(uri in buffers)) return request;
  const [before, after] = positionsOf(buffers[uri]).around(position);
  if (!(verb === 'complete' ? lacksName : lacksOperand)(before, after)) return request;
  return { ...request, buffers: { ...buffers, [uri]: before + PLACEHOLDER + after } };
}

/** One request, as stage1's externs see it. */
class ActiveRequest {
  readonly path: string;
  readonly snapshot: Snapshot;
  readonly answer: Answer;
  private root: string;
  private search: Workspace;

  constructor(readonly request: Request) {
    this.path = pathOf(request.uri);
    this.snapshot = new Snapshot(request);
    this.answer = new Answer(request, this.path, this.snapshot);
    this.root = joinPath(folderOf(this.path), '');
    this.search = this.snapshot.seenFrom(this.root);
  }

  private version(path: string): number {
    const text = this.snapshot.texts.text(path);
    const fault = this.snapshot.texts.fault(path)?.message;
    const last = known.get(path);
    const version = last?.text === text && last.fault === fault ? last.version : ++versions;
    known.set(path, { text, fault, version });
    return version;
  }

  functions(): Record<string, (...values: never[]) => unknown> {
    const { request, snapshot } = this;
    const filesWhere = (...patterns: RegExp[]): string[] =>
      snapshot.sourcesNear(this.root).filter((path) => patterns.every((each) => each.test(snapshot.texts.text(path))));
    return {
      ...fileFunctions(snapshot.texts),
      ...this.answer.functions,
      ...packageFunctions(() => this.search.package),
      isInProject: (path: string) => snapshot.projectOf(folderOf(path)) !== undefined,
      path: () => this.path,
      offset: () => snapshot.positionsIn(this.path).offset(request.position!),
      endOffset: () => snapshot.positionsIn(this.path).offset(request.end!),
      newName: () => request.newName,
      version: (path: string) => this.version(path),
      workspaceFolders: () => snapshot.folders,
      filesHolding: (words: string[]) => filesWhere(new RegExp(anyOf(words))),
      filesLinking: (words: string[]) =>
        filesWhere(/\b(link|import)\s/, new RegExp(`${anyOf(words)}(?<!\\bcapsule\\s+[\\w.]+)`)),
      filesSearched: () => filesWhere(),
      searchFrom: (folder: string) => void (this.search = snapshot.seenFrom((this.root = folder))),
    };
  }
}

/** Returns only when stage1 fails, with the cause. */
function serve(): string {
  const idle = new ActiveRequest({ verb: 'outline', uri: '', buffers: {}, folders: [], searchPaths: [] });
  let active = idle;
  let functions = idle.functions();
  const next = (): string => {
    if (active !== idle) port.postMessage(active.answer.reply());
    let request = receive();
    for (; request.verb === 'format'; request = receive()) port.postMessage(format(request));
    active = new ActiveRequest(withPlaceholder(request));
    functions = active.functions();
    return request.verb;
  };
  const forwarding = Object.fromEntries(
    Object.keys(functions).map((name) => [name, (...values: never[]) => functions[name](...values)]),
  );
  const home = diskFiles(HOME);
  const bytes = process.env.THETA_STAGE1 === 'interpreted' ? null : home.read(STAGE1_PATH);
  const stage1 = bytes ? compiledStage1(bytes) : interpretedStage1(home);
  const externs = { Host: forwarding, 'Query.Editor': { ...forwarding, next } };
  const { diagnostics } = perform(stage1, 'serve', idle.snapshot.texts, {}, externs);
  return diagnostics.flatMap(({ message, notes }) => [message, ...notes]).join('\n');
}

throw new Error(serve());

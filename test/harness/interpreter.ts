/** Runs unchecked programs in the interpreter alone, in this thread, from texts in memory. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadProgram, memoryFiles, runProgram, type RunOptions } from '../../stage0/interpreter/index.js';

const LIBRARY = fileURLToPath(new URL('../../stdlib/', import.meta.url));

const libraryTexts = Object.fromEntries(
  readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.th'))
    .map((name) => [`/library/${name.replaceAll('\\', '/')}`, readFileSync(LIBRARY + name, 'utf8')]),
);

export function loadOptions(texts: Record<string, string> = {}) {
  return { files: memoryFiles({ ...libraryTexts, ...texts }), library: '/library', searchPaths: ['/more'] };
}

type Options = Partial<RunOptions> & { others?: Record<string, string>; natives?: boolean; input?: Uint8Array[] };

/** The program is `/app/Main.th`. */
export function interpret(source: string, { others, natives, input = [], ...options }: Options = {}) {
  const program = loadProgram('/app/Main.th', { ...loadOptions({ '/app/Main.th': source, ...others }), natives });
  let output = '';
  const io = {
    write: (_: number, text: string) => void (output += text),
    read: () => input.shift() ?? new Uint8Array(),
  };
  const result = runProgram(program, { io, ...options });
  return { ...result, output };
}

export function withMain(body: string, members = ''): string {
  return `capsule Main {\n  main = () -> { ${body} }\n  ${members}\n}`;
}

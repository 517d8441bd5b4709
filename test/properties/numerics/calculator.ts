/** Puts questions to calculator.th. */
import { renderDiagnostics } from '../../../stage0/host/render.js';
import { compile } from '../../../stage0/host/api/compile.js';
import { run } from '../../../stage0/host/api/run.js';
import { diskFiles } from '../../../stage0/host/sources/node/disk-files.js';
import { formatError, loadProgram, type Program, runProgram } from '../../../stage0/interpreter/index.js';

/** One answer for each question. */
export type Ask = (questions: string[]) => Promise<string[]>;

const FILE = 'test/properties/numerics/calculator.th';

let loaded: Program | undefined;
let built: ReturnType<typeof compile> | undefined;

/** Without natives, the interpreter runs the library's Theta in place of JavaScript's own number text. */
function interpreted(input: string): string {
  loaded ??= loadProgram(FILE, { files: diskFiles('.'), library: 'stdlib', natives: false });
  const unread = [Buffer.from(input)];
  let output = '';
  const { error } = runProgram(loaded, {
    io: { write: (_, text) => void (output += text), read: () => unread.pop() ?? new Uint8Array() },
  });
  if (error) throw new Error(formatError(error));
  return output;
}

async function compiled(stdin: string): Promise<string> {
  const { wasm, diagnostics } = await (built ??= compile({ file: FILE, entry: 'main' }));
  if (!wasm) throw new Error(renderDiagnostics(diagnostics));
  const { status, stdout, stderr } = await run({ wasm, file: FILE }, { stdin });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function asking(engine: (input: string) => string | Promise<string>): Ask {
  return async (questions) => (await engine(`${questions.join('\n')}\n`)).trimEnd().split('\n');
}

export const calculators = [
  { engine: 'interp', ask: asking(interpreted) },
  { engine: 'wasm', ask: asking(compiled) },
];

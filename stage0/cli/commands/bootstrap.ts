import { createHash } from 'node:crypto';
import { compileStage1 } from '../../host/api/bootstrap.js';
import type { Compiler } from '../../host/workers/job-types.js';
import { Status } from '../../host/types.js';
import type { Command } from '../command.js';
import { withProgress } from '../progress.js';
import { showDiagnostics, CommandError, write } from '../terminal.js';

async function generation(name: string, label: string, compiler: Compiler): Promise<Uint8Array> {
  const { result, seconds } = await withProgress(`${name}: ${label}`, () => compileStage1(compiler, write));
  showDiagnostics(result.diagnostics);
  if (!result.wasm) throw new CommandError(`${name} could not be built`);
  const hash = createHash('sha256').update(result.wasm).digest('hex');
  write('stdout', `${name}  ${seconds.toFixed(1).padStart(5)} s  ${result.wasm.length} bytes  sha256 ${hash}\n`);
  return result.wasm;
}

export const command: Command = {
  usage: 'bootstrap',
  description: 'Builds the compiler twice from its source, by the interpreter (A) and by A (B), and compares the two.',
  options: [],
  examples: [['bootstrap', 'Print times and hashes; exit with 1 if they differ']],
  async run(call) {
    call.allowOperands(0);
    const a = await generation('A', 'the interpreter runs stage1 on stage1', 'interpreted');
    const b = await generation('B', 'A compiles stage1', a);
    if (Buffer.compare(a, b) !== 0) {
      const index = a.findIndex((byte, i) => byte !== b[i]);
      throw new CommandError(`A and B differ, first at byte ${index < 0 ? a.length : index}`);
    }
    write('stdout', 'A and B are the same bytes.\n');
    return Status.ok;
  },
};

import { evaluate } from '../../host/api/run.js';
import type { Command } from '../command.js';
import { PATH, runOptionsOf } from '../program.js';

export const command: Command = {
  usage: "eval [OPTIONS] 'CODE'",
  description: 'Checks and runs statements, declarations and links outside any capsule. Prints the last value.',
  options: [{ name: '--no-check', help: 'Do not check types first' }, PATH],
  examples: [
    ["eval '2 ** 10'", 'Print 1024'],
    ["eval 'xs = List.range(0, 5); xs => List.map(x -> x * x)'", 'Print [0, 1, 4, 9, 16]'],
  ],
  async run(call) {
    const code = call.firstOperand('the code to run');
    call.allowOperands(1, 'Put quotes round the code, so that it is one argument.');
    const settings = { searchPaths: call.values(PATH.name), check: !call.has('--no-check') };
    return (await evaluate(code, Object.assign(await runOptionsOf(call), settings))).status;
  },
};

import type { Program } from '../types.js';

/** `Frontend` does every task but `build`, and the interpreter loads it in less time than `Main`. */
export type Stage1Entry = 'Main' | 'Frontend';

/** stage1 as a program, relative to the folder that Theta is installed in. */
export function stage1Program(entry: Stage1Entry): Program {
  return { file: `stage1/${entry}.th`, standalone: true };
}

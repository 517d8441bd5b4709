import { stage1Program } from '../driver/stage1-source.js';
import type { CompileResult } from '../types.js';
import { compile } from './compile.js';
import { HOME } from '../node/home.js';
import type { Compiler } from '../workers/job-types.js';
import type { CheckOptions } from './options.js';

/** Has `compiler` compile stage1. Paths are relative to the package, so the bytes are the same wherever it lies. */
export function compileStage1(compiler: Compiler, onOutput?: CheckOptions['onOutput']): Promise<CompileResult> {
  return compile({ ...stage1Program('Main'), folder: HOME }, { compiler, onOutput });
}

/** Runs the checker with V8's optimiser as its only compiler, and saves the code of every function that has run. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { setEnvironmentData } from 'node:worker_threads';
import { checkProgram } from '../stage0/host/driver/compiler.js';
import { compiledStage1 } from '../stage0/host/driver/stage1.js';
import { saveMachineCode } from '../stage0/host/engines/node/machine-code.js';
import { FOR_LARGE_PROGRAMS, FOR_SMALL_PROGRAMS, loadingStage1 } from '../stage0/host/engines/node/tuning.js';
import { HOME, OWNS_PROCESS, STAGE1_PATH } from '../stage0/host/node/home.js';
import { workspaceOf } from '../stage0/host/sources/node/open-workspace.js';

const examples = readdirSync(join(HOME, 'docs/examples')).filter((name) => name.endsWith('.th'));
const typicalPrograms = ['stage1/Main.th', ...examples.map((name) => `docs/examples/${name}`)];

setFlagsFromString(FOR_SMALL_PROGRAMS);
const bytes = readFileSync(join(HOME, STAGE1_PATH));
const module = new WebAssembly.Module(bytes);
const stage1 = compiledStage1(bytes, undefined, () => module);
for (const file of typicalPrograms) checkProgram(stage1, workspaceOf({ file, folder: HOME }));

// V8 takes the code back only under the flags that it was saved with.
setFlagsFromString(FOR_LARGE_PROGRAMS);
setEnvironmentData(OWNS_PROCESS, true);
loadingStage1(() => saveMachineCode(module));

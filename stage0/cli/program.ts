/** Options that several commands share, and what they mean. */
import type { RunOptions } from '../host/api/options.js';
import type { BuildSettings, OptimizationLevel, Program } from '../host/types.js';
import type { Call, OptionSpec } from './command.js';
import { showDiagnostics, stdin, wantsColour, write } from './terminal.js';

export const PATH: OptionSpec = { name: '--path', value: 'DIR', help: 'Also look here for capsules; repeatable' };
export const ENTRY: OptionSpec = { name: '--entry', value: 'NAME', help: 'Start here, not at `main`' };
export const HOST: OptionSpec = { name: '--host', value: 'FILE.mjs', help: 'Take externs from this module' };
export const DIR: OptionSpec = { name: '--dir', value: 'DIR', help: 'Let `File` see only this folder; repeatable' };
export const WATCH: OptionSpec = { name: '--watch', help: 'Start again whenever a source file changes' };
export const OUTPUT: OptionSpec = { name: '--output', alias: '-o', value: 'OUT', help: 'Write here, not to FILE.wasm' };

export const BUILD_SETTINGS: readonly OptionSpec[] = [
  { name: '-O', value: 'level', choices: ['0', '1', '2', '3'], help: 'How hard to optimise; 2 by default' },
  { name: '--debug', help: 'Show callers after an error; exit with 71 on a leak' },
];

export function programOf(file: string, call: Call): Program {
  return { file, searchPaths: call.values(PATH.name), entry: call.value(ENTRY.name) };
}

export function buildSettingsOf(call: Call): BuildSettings {
  const level = call.value('-O');
  return { level: level === undefined ? undefined : (Number(level) as OptimizationLevel), debug: call.has('--debug') };
}

/** Gives a program this process's streams, environment, files and network, and the later operands as its arguments. */
export async function runOptionsOf(call: Call): Promise<RunOptions> {
  const hostFile = call.value(HOST.name);
  return {
    args: call.operands.slice(1),
    env: process.env as Record<string, string>,
    files: call.has(DIR.name) ? call.values(DIR.name) : true,
    network: true,
    stdin,
    host: hostFile === undefined ? undefined : await (await import('./host-module.js')).loadHostModule(hostFile),
    onOutput: write,
    onDiagnostics: showDiagnostics,
    // A getter, as asking whether standard error is a terminal is slow, and only an error needs the answer.
    get colour() {
      return wantsColour();
    },
  };
}

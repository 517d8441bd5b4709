import type { Command } from './command.js';

interface Listing {
  readonly summary: string;
  readonly load: () => Promise<{ readonly command: Command }>;
}

/** To add a command, give it a file in `commands/` and a line here. Only the one that is called gets loaded. */
export const COMMANDS: ReadonlyMap<string, Listing> = new Map([
  ['run', { summary: 'Run a .th or .wasm file', load: () => import('./commands/run.js') }],
  ['build', { summary: 'Compile a program to WebAssembly', load: () => import('./commands/build.js') }],
  ['check', { summary: 'Report errors and warnings', load: () => import('./commands/check.js') }],
  ['test', { summary: 'Run tests', load: () => import('./commands/test.js') }],
  ['fmt', { summary: 'Format source files', load: () => import('./commands/fmt.js') }],
  ['doc', { summary: 'Write a site from /// comments', load: () => import('./commands/doc.js') }],
  ['new', { summary: 'Start a project', load: () => import('./commands/new.js') }],
  ['repl', { summary: 'Try code as you type it; so does `theta` alone', load: () => import('./commands/repl.js') }],
  ['eval', { summary: 'Run statements and print the last value', load: () => import('./commands/eval.js') }],
  ['fuzz', { summary: 'Compare the engines on generated programs', load: () => import('./commands/fuzz.js') }],
  ['lsp', { summary: 'Serve an editor', load: () => import('./commands/lsp.js') }],
  ['playground', { summary: 'Try Theta in a browser', load: () => import('./commands/playground.js') }],
  ['bootstrap', { summary: 'Have the compiler compile itself', load: () => import('./commands/bootstrap.js') }],
]);

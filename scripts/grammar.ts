/** Generates stage0's parser from its grammar. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import peggy from 'peggy';

const grammar = new URL('../stage0/syntax/theta.peggy', import.meta.url);
const folder = new URL('generated/', grammar);

const DECLARATIONS = `export function parse(
  text: string,
  options: { startRule: 'Module' | 'Script'; build: unknown; layout: unknown },
): unknown;
`;

function write(name: string, text: string): void {
  const draft = new URL(`${name}.${process.pid}.tmp`, folder);
  writeFileSync(draft, text);
  renameSync(draft, new URL(name, folder));
}

const text = readFileSync(grammar, 'utf8');
const source = fileURLToPath(grammar);
try {
  const allowedStartRules = ['Module', 'Script'];
  const parser = peggy.generate(text, { output: 'source', format: 'es', allowedStartRules, grammarSource: source });
  mkdirSync(folder, { recursive: true });
  write('parser.js', `/* eslint-disable */\n${parser}`);
  write('parser.d.ts', DECLARATIONS);
} catch (error) {
  if (!(error instanceof peggy.GrammarError || error instanceof peggy.parser.SyntaxError)) throw error;
  console.error(error.format([{ source, text }]));
  process.exitCode = 1;
}

/** Everything that a package offers by name: exports, commands, flags and the standard library's members. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describeLibrary } from '../../stage0/tools/doc/library.js';
import { namedEntries } from '../../stage0/tools/doc/model.js';
import type { Break } from './breaks.js';
import { manifestOf, TODAY, urlOfExport } from './product.js';

type Capsules = readonly { readonly name: string; readonly members: readonly { readonly name: string }[] }[];

/** Read from the source that the declarations are made of, since a quick build leaves them stale. */
function exportedTypes(root: string, declarations: string): string[] {
  const source = join(root, declarations.replace('dist/types', 'stage0').replace(/\.d\.ts$/, '.ts'));
  if (!existsSync(source)) return [];
  const program = ts.createProgram([source], { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)!)!).flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!(target.flags & ts.SymbolFlags.Type)) return [];
    const type = checker.getDeclaredTypeOfSymbol(target);
    const fields = type.isClassOrInterface() ? type.getProperties().filter(isPublic) : [];
    return [symbol.name, ...fields.map(({ name }) => `${symbol.name}.${name}`)];
  });
}

function isPublic({ name, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return !name.startsWith('__@') && !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

async function apiNames(root: string): Promise<string[]> {
  const names: string[] = [];
  for (const [entry, target] of Object.entries(manifestOf(root).exports)) {
    const module = `theta-lang${entry.slice(1)}`;
    names.push(module);
    if (typeof target === 'string') continue;
    const values = Object.entries(await import(urlOfExport(root, entry)));
    names.push(...values.map(([name, value]) => `${module}: ${typeof value} ${name}`));
    names.push(...exportedTypes(root, target.types).map((name) => `${module}: type ${name}`));
  }
  return names;
}

/** The left column of a section of a help page. */
function rowsOf(help: string, title: string): string[] {
  const section = new RegExp(`^${title}:\\n((?: {2}.*\\n)*)`, 'm').exec(help)?.[1] ?? '';
  return section.split('\n').filter(Boolean).map((row) => row.trim().split(/ {2,}/)[0]);
}

/** Each spelling of each option, and each of its choices. */
function optionsIn(help: string): string[] {
  return rowsOf(help, 'Options').flatMap((row) => {
    const flags = row.match(/(?<=^|, )-[\w-]+/g) ?? [];
    const choices = / (\S+\|\S+)$/.exec(row)?.[1].split('|') ?? [];
    return [...flags, ...choices.map((choice) => `${flags.at(-1)} ${choice}`)];
  });
}

function commandNames(root: string): string[] {
  const theta = join(root, manifestOf(root).bin.theta);
  const helpOf = (...command: string[]): string =>
    execFileSync(process.execPath, [theta, ...command, '--help'], { encoding: 'utf8' });
  const main = helpOf();
  const ofCommands = rowsOf(main, 'Commands').flatMap((command) =>
    [command, ...optionsIn(helpOf(command)).map((option) => `${command} ${option}`)]);
  return [...optionsIn(main), ...ofCommands].map((call) => `theta ${call}`);
}

export async function surfaceOf(root: string, library: Capsules): Promise<string[]> {
  const members = library.flatMap((capsule) => capsule.members.map(({ name }) => `library: ${capsule.name}.${name}`));
  return [...new Set([...(await apiNames(root)), ...commandNames(root), ...members])];
}

export async function missingFromToday(released: readonly string[]): Promise<Break[]> {
  const library = describeLibrary().capsules.map((capsule) => ({ name: capsule.name, members: namedEntries(capsule) }));
  const offered = new Set(await surfaceOf(TODAY, library));
  return released.filter((name) => !offered.has(name)).map((name) => ({ name, kind: 'missing', detail: 'it is gone' }));
}

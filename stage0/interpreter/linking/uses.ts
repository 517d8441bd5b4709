/** Finds where a program uses a standard capsule or an extern, without running it. */
import type * as Tree from '../../syntax/tree.js';
import { locate, type Location } from '../errors.js';
import type { SourceFile } from './capsule.js';
import type { Linker } from './linker.js';

/** Without recursion, as a chain of operators makes a tree of any depth. */
function* expressionsIn(module: Pick<Tree.Module, 'capsules'>): Generator<Tree.Expr> {
  const waiting: unknown[] = [module.capsules];
  while (waiting.length > 0) {
    const part = waiting.pop();
    if (typeof part !== 'object' || part === null) continue;
    if ('kind' in part) yield part as Tree.Expr;
    for (const child of Object.values(part).reverse()) waiting.push(child);
  }
}

function nameOf(expression: Tree.Expr): string | undefined {
  if (expression.kind === 'Reference') return expression.name;
  const isDotted = expression.kind === 'Access' && expression.target.kind === 'Reference';
  return isDotted ? `${nameOf(expression.target)}.${expression.name.text}` : undefined;
}

/** The first place that names one of the functions of `Theta.NAME`, or extends it. */
export function firstUse(linker: Linker, name: string): Location | undefined {
  const fullName = `Theta.${name}`;
  const offers = (member: string): boolean => {
    const capsule = linker.standard(fullName);
    return capsule?.own('values', member)?.sort === 'value' && !capsule.isPrivate(member);
  };
  const isMeant = (prefix: string, file: SourceFile): boolean =>
    (file.inView.get(prefix)?.().name ?? (prefix === name ? fullName : prefix)) === fullName;
  const isUse = (expression: Tree.Expr, file: SourceFile): boolean => {
    if (expression.kind === 'Reference') {
      return file.opened.some(({ link, capsule }) => capsule().name === fullName && offers(expression.name)
        && (link.all || link.names.some(({ text }) => text === expression.name)));
    }
    if (expression.kind !== 'Access') return false;
    return isMeant(nameOf(expression.target) ?? '', file) && offers(expression.name.text);
  };
  for (const { file, module } of linker.programFiles()) {
    if (!file.text.includes(name)) continue;
    const base = module.capsules.flatMap(({ bases }) => bases).find(({ text }) => isMeant(text, file));
    if (base) return locate(file.place(base.at));
    for (const expression of expressionsIn(module)) {
      if (isUse(expression, file)) return locate(file.place(expression.at));
    }
  }
  return undefined;
}

/** The full names of the program's own externs that pass the test and whose names stand in some expression. */
export function namedExterns(linker: Linker, test: (capsule: string, name: string) => boolean): string[] {
  const modules = linker.programFiles().map(({ module }) => module);
  const isNamed = (name: string): boolean => modules.some((module) => [...expressionsIn(module)].some((expression) =>
    (expression.kind === 'Access' ? expression.name.text : nameOf(expression)) === name));
  return modules.flatMap(({ capsules }) => capsules).flatMap(({ name: { text: capsule }, members }) =>
    members
      .filter(({ kind, name }) => kind === 'ExternDeclaration' && test(capsule, name.text) && isNamed(name.text))
      .map(({ name }) => `${capsule}.${name.text}`));
}

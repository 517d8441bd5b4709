/** The standard library's documentation. */
import { loadOptionsOf } from '../../host/engines/interpret.js';
import { workspaceOf } from '../../host/sources/node/open-workspace.js';
import { linkerFor } from '../../interpreter/program.js';
import { describeCapsules } from './describe.js';
import type { PackageDoc } from './model.js';

const INTRODUCTION = `These capsules need no \`link\`, and the members of \`Prelude\` need no prefix either.

A member is shown as it is declared: \`take<List<T>> = (xs<List<T>>, size<Number>)\` takes \`xs\` and \`size\` and gives
a \`List<T>\`. An example's value is written as \`show\` gives it.`;

export function describeLibrary(): PackageDoc {
  const workspace = workspaceOf({ file: 'stdlib', standalone: true });
  const linker = linkerFor(loadOptionsOf(workspace), []);
  const capsules = workspace.libraryCapsules().flatMap((name) => linker.unlinked(name) ?? []);
  // Every public member of the library states its type.
  const described = describeCapsules(linker, capsules, () => '');
  return { name: 'The standard library', introduction: INTRODUCTION, capsules: described };
}

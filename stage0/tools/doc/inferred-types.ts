/** Asks the checker for the types that a capsule's bindings leave out. */
import type * as Tree from '../../syntax/tree.js';

/** Runs stage1's task `types` on the file with this text in place of its own. */
export type TypesTask = (file: string, text: string) => string;

const COPY = 'thetaDocCopy';

/** The last argument of `Function<…>`. */
function resultOf(type: string): string {
  let depth = 0;
  for (let at = type.length - 2; at > 0; at--) {
    if (depth === 0 && (type[at] === ',' || type[at] === '<')) return type.slice(at + 1, -1).trim();
    depth += Number(type[at] === '>') - Number(type[at] === '<');
  }
  return type;
}

/**
 * For each public binding without an annotation, the one that it could have. The task reports on a file's last
 * capsule, by name. So the capsule is moved there, and each binding is copied under a name that no overload shares.
 */
export function inferredTypes(
  { path, text }: { path: string; text: string },
  { at, members }: Tree.Capsule,
  task: TypesTask,
): Map<Tree.Member, string> {
  const open = members.filter((each) => each.kind === 'Binding').filter((each) => !each.private && !each.annotation);
  if (open.length === 0) return new Map();
  const copies = open.map(({ value }, index) => `\n;${COPY}${index} = ${text.slice(value.at.start, value.at.end)}`);
  const others = text.slice(0, at.start) + text.slice(at.end);
  const lines = task(path, `${others}\n${text.slice(at.start, at.end - 1)}${copies.join('')}\n}\n`).split('\n');
  const types = new Map(lines.map((line) => [line.split(' ', 1)[0], line.slice(line.indexOf(' ') + 1)]));
  return new Map(open.flatMap((binding, index): [Tree.Member, string][] => {
    const type = types.get(`${COPY}${index}`);
    if (type === undefined) return [];
    // A bare `Function<R>` on a function literal would be read as its whole type.
    const result = binding.value.kind === 'Lambda' ? resultOf(type) : type;
    return [[binding, result.startsWith('Function<') ? type : result]];
  }));
}

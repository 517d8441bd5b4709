/** Templates, and list, dict and tuple literals. */
import type * as Tree from '../../syntax/tree.js';
import { mark, type Code } from '../machine.js';
import { Dict, EMPTY_DICT } from '../values/dict.js';
import { asDict, asList } from '../values/expect.js';
import { EMPTY_LIST, List } from '../values/list.js';
import { toText } from '../values/show.js';
import { concatText, flattened, textFrom } from '../values/text.js';
import { tupleShape } from '../values/value.js';
import { compileAll } from './expression.js';
import { Node, operand, read, readAll } from './node.js';
import type { Scope } from './scope.js';
import { aggregateNode } from './structs.js';

export function compileTemplate(expr: Tree.Template, scope: Scope): Node {
  const texts = expr.texts.map(textFrom);
  const site = scope.site(expr.at);
  return scope.withOperands(compileAll(expr.holes, scope), (holes) =>
    Node.computed((frame) => {
      let text = texts[0];
      for (let index = 0; index < holes.length; index++) {
        const value = read(holes[index], frame);
        mark(site);
        text = concatText(concatText(text, toText(value)), texts[index + 1]);
      }
      return holes.length > 1 ? flattened(text) : text;
    }),
  );
}

/** Grows the list outwards from its first spread, so that neither `[x, ...xs]` nor `[...xs, x]` copies `xs`. */
function spreadList(items: readonly Node[], spreads: readonly boolean[], site: number): Code {
  const middle = spreads.indexOf(true);
  if (items.length === 2 && spreads.includes(false)) {
    const [firstNode, secondNode] = items;
    return (frame) => {
      const first = operand(firstNode, frame), second = operand(secondNode, frame);
      mark(site);
      return middle === 0 ? asList(first).append(second) : asList(second).prepend(first);
    };
  }
  return (frame) => {
    const values = readAll(items, frame);
    mark(site);
    let list = asList(values[middle]);
    for (let index = middle - 1; index >= 0; index--) list = list.prepend(values[index]);
    for (let index = middle + 1; index < values.length; index++) {
      list = spreads[index] ? list.concat(asList(values[index])) : list.append(values[index]);
    }
    return list;
  };
}

export function compileList(expr: Tree.ListLiteral, scope: Scope): Node {
  if (expr.items.length === 0) return Node.constant(EMPTY_LIST);
  const spreads = expr.items.map(({ kind }) => kind === 'Spread');
  const operands = compileAll(expr.items.map((item) => (item.kind === 'Spread' ? item.value : item)), scope);
  return scope.withOperands(operands, (items) => {
    if (spreads.includes(true)) return Node.computed(spreadList(items, spreads, scope.site(expr.at)));
    if (items.every((item) => item.isConstant)) return Node.constant(List.of(items.map(({ value }) => value)));
    return Node.computed((frame) => List.of(readAll(items, frame)));
  });
}

export function compileDict({ entries, at }: Tree.DictLiteral, scope: Scope): Node {
  if (entries.length === 0) return Node.constant(EMPTY_DICT);
  const site = scope.site(at);
  const hasSpread = entries.some(({ kind }) => kind === 'Spread');
  const parts = entries.flatMap((entry) => (entry.kind === 'Spread' ? [entry.value] : [entry.key, entry.value]));
  return scope.withOperands(compileAll(parts, scope), (operands) =>
    Node.computed((frame) => {
      const values = readAll(operands, frame);
      mark(site);
      if (!hasSpread) return Dict.of(values);
      let dict = EMPTY_DICT;
      let next = 0;
      for (const { kind } of entries) {
        dict = kind === 'Spread' ? dict.merge(asDict(values[next++])) : dict.put(values[next++], values[next++]);
      }
      return dict;
    }),
  );
}

export function compileTuple({ items }: Tree.TupleLiteral, scope: Scope): Node {
  return scope.withOperands(compileAll(items, scope), (fields) => aggregateNode(tupleShape(items.length), fields));
}

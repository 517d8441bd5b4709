/** Names, dotted paths, fields and indexing. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped, panic } from '../errors.js';
import type { EnumMember, ValueMember } from '../linking/capsule.js';
import { mark } from '../machine.js';
import { Dict } from '../values/dict.js';
import { asNumber, isBelow } from '../values/expect.js';
import { List } from '../values/list.js';
import { describe, show } from '../values/show.js';
import { textFrom } from '../values/text.js';
import type { Value } from '../values/value.js';
import { compile, compileAll } from './expression.js';
import { Node, operand } from './node.js';
import type { Scope } from './scope.js';

function entryOf(dict: Dict, key: Value): Value {
  const value = dict.get(key);
  if (value === undefined) throw panic(`key ${show(key)} is not in the dict`);
  return value;
}

/** Reads a field, with an inline cache of the last struct's shape and the field's offset in it. */
function fieldNode(target: Node, { text, at }: Tree.Name, scope: Scope): Node {
  const site = scope.site(at);
  const key = textFrom(text);
  const miss = (value: Value): Value => {
    mark(site);
    if (value instanceof Dict) return entryOf(value, key);
    const offset = Array.isArray(value) ? value[0].offsets.get(text) : undefined;
    if (!Array.isArray(value) || offset === undefined) throw illTyped(`${describe(value)} has no field ${text}`);
    node.shape = value[0];
    node.offset = offset;
    return value[offset] as Value;
  };
  const node: Node = Node.field(target, (frame) => {
    const value = operand(target, frame);
    return Array.isArray(value) && value[0] === node.shape ? (value[node.offset] as Value) : miss(value);
  });
  return node;
}

function withFields(target: Node, fields: readonly Tree.Name[], scope: Scope): Node {
  let node = target;
  for (const field of fields) node = scope.withOperands([node], ([quiet]) => fieldNode(quiet, field, scope));
  return node;
}

/** Resolves the start of a dotted path. `length` is how many of its names that took; the rest are fields. */
function head(path: readonly Tree.Name[], scope: Scope): { member: Node | ValueMember | EnumMember; length: number } {
  const [{ text, at }] = path;
  const near = scope.lookUp(text) ?? scope.names.declared('values', text);
  if (near !== undefined) return { member: near, length: 1 };
  const qualified = scope.names.qualified('values', path);
  if (qualified !== undefined) return qualified;
  const member = scope.names.prelude('values', text);
  if (member === undefined) throw scope.mistake(`unknown name ${text}`, at);
  return { member, length: 1 };
}

export function compileNames(path: readonly Tree.Name[], scope: Scope): Node {
  const { member, length } = head(path, scope);
  const rest = path.slice(length);
  if (member instanceof Node) return withFields(member, rest, scope);
  if (member.sort === 'value') {
    return withFields(scope.runtime.globals.reference(member, path[0].at, scope), rest, scope);
  }
  if (rest.length === 0) return Node.constant(member.list);
  const found = member.symbols.find(({ name }) => name === rest[0].text);
  if (found === undefined) throw scope.mistake(`${member.name} has no member ${rest[0].text}`, rest[0].at);
  return withFields(Node.constant(found), rest.slice(1), scope);
}

export function compilePath(expr: Tree.Reference | Tree.Access, scope: Scope): Node {
  const fields: Tree.Name[] = [];
  let root: Tree.Expr = expr;
  for (; root.kind === 'Access'; root = root.target) fields.push(root.name);
  fields.reverse();
  if (root.kind === 'Reference') return compileNames([{ text: root.name, at: root.at }, ...fields], scope);
  return withFields(compile(root, scope), fields, scope);
}

/** For all but an item that a list or a tuple has. */
function itemOf(target: Value, index: Value): Value {
  if (target instanceof Dict) return entryOf(target, index);
  if (target instanceof List) {
    throw panic(`index ${asNumber(index)} is out of range for a list of length ${target.length}`);
  }
  if (!Array.isArray(target) || !target[0].isTuple) throw illTyped(`${describe(target)} cannot be indexed`);
  throw illTyped(`${describe(target)} has no item ${show(index)}`);
}

export function compileIndex(expr: Tree.Index, scope: Scope): Node {
  const site = scope.site(expr.at);
  return scope.withOperands(compileAll([expr.target, expr.index], scope), ([targetNode, indexNode]) =>
    Node.computed((frame) => {
      const target = operand(targetNode, frame);
      const index = operand(indexNode, frame);
      if (target instanceof List && isBelow(index, target.length)) return target.at(index);
      if (Array.isArray(target) && target[0].isTuple && isBelow(index, target.length - 1)) {
        return target[index + 1] as Value;
      }
      mark(site);
      return itemOf(target, index);
    }),
  );
}

import type * as Tree from '../../syntax/tree.js';
import { counted } from '../errors.js';
import type { StructMember } from '../linking/capsule.js';
import { structNamed } from '../linking/types.js';
import { mark, type Code, type Frame } from '../machine.js';
import { mismatch } from '../values/expect.js';
import type { Aggregate, Shape, Value } from '../values/value.js';
import { compileAll } from './expression.js';
import { Node, operand, read } from './node.js';
import type { Scope } from './scope.js';

/** An array literal is several times quicker than `slice`. */
function copyOf(from: Aggregate): Aggregate {
  const all = from as Value[];
  switch (from.length) {
    case 3: return [from[0], all[1], all[2]];
    case 4: return [from[0], all[1], all[2], all[3]];
    case 5: return [from[0], all[1], all[2], all[3], all[4]];
    case 6: return [from[0], all[1], all[2], all[3], all[4], all[5]];
    case 7: return [from[0], all[1], all[2], all[3], all[4], all[5], all[6]];
    case 8: return [from[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7]];
    case 9: return [from[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7], all[8]];
    default: return from.slice() as Aggregate;
  }
}

/** Fills a copy of `start` with the fields, evaluated in order. */
function filled(start: Aggregate, offsets: readonly number[], fields: readonly Node[], frame: Frame): Aggregate {
  const made = copyOf(start);
  for (let index = 0; index < fields.length; index++) made[offsets[index]] = operand(fields[index], frame);
  return made;
}

function inAnyOrder(shape: Shape, offsets: readonly number[], fields: readonly Node[]): Code {
  const blank: Aggregate = [shape, ...fields.map(() => 0)];
  return (frame) => filled(blank, offsets, fields, frame);
}

function inOrder(shape: Shape, fields: readonly Node[]): Code {
  const [a, b, c, d, e] = fields;
  switch (fields.length) {
    case 1: return (frame) => [shape, operand(a, frame)];
    case 2: return (frame) => [shape, operand(a, frame), operand(b, frame)];
    case 3: return (frame) => [shape, operand(a, frame), operand(b, frame), operand(c, frame)];
    case 4: return (frame) => [shape, read(a, frame), read(b, frame), read(c, frame), read(d, frame)];
    case 5: return (frame) => [shape, read(a, frame), read(b, frame), read(c, frame), read(d, frame), read(e, frame)];
    default: return inAnyOrder(shape, fields.map((_, index) => index + 1), fields);
  }
}

export function aggregateNode(shape: Shape, fields: readonly Node[]): Node {
  if (fields.every((field) => field.isConstant)) return Node.constant([shape, ...fields.map(({ value }) => value)]);
  const node = Node.computed(inOrder(shape, fields));
  if (shape.isTuple) node.items = fields;
  return node;
}

export function offsetOf(shape: Shape, { text, at }: Tree.Name, scope: Scope): number {
  const offset = shape.offsets.get(text);
  if (offset === undefined) throw scope.mistake(`${shape.name} has no field ${text}`, at);
  return offset;
}

/** The given fields, then the defaults of the others. */
function construct(struct: StructMember, offsets: number[], given: Node[], at: Tree.Span, scope: Scope): Node {
  const { shape, declaration } = struct;
  const isGiven = new Set(offsets);
  if (isGiven.size < offsets.length) throw scope.mistake(`a field of ${shape.name} is given twice`, at);
  const omitted = declaration.fields.filter((_, index) => !isGiven.has(index + 1));
  const defaults = omitted.map((field) => {
    if (field.default === null) throw scope.mistake(`${shape.name} needs the field ${field.name.text}`, at);
    return scope.runtime.globals.fieldDefault(struct, field.default, at, scope);
  });
  const order = [...offsets, ...omitted.map(({ name }) => offsetOf(shape, name, scope))];
  return scope.withOperands([...given, ...defaults], (fields) => {
    const declared = fields.map((node, index) => ({ node, offset: order[index] })).sort((a, b) => a.offset - b.offset);
    const effects = order.filter((_, index) => !fields[index].isConstant && fields[index].slot < 0);
    const mayReorder = effects.every((offset, index) => index === 0 || effects[index - 1] < offset);
    if (mayReorder) return aggregateNode(shape, declared.map(({ node }) => node));
    return Node.computed(inAnyOrder(shape, order, fields));
  });
}

export function compileStructCall(expr: Tree.StructCall, scope: Scope): Node {
  const struct = structNamed(expr.path, scope.types);
  const { name, labels } = struct.shape;
  if (expr.arguments.length > labels.length) {
    throw scope.mistake(`${name} has ${counted(labels.length, 'field')}, not ${expr.arguments.length}`, expr.at);
  }
  const offsets = expr.arguments.map((_, index) => index + 1);
  return construct(struct, offsets, compileAll(expr.arguments, scope), expr.at, scope);
}

export function compileStructLiteral(expr: Tree.StructLiteral, scope: Scope): Node {
  const struct = structNamed(expr.path, scope.types);
  const { shape } = struct;
  const offsets = expr.fields.map(({ name }) => offsetOf(shape, name, scope));
  const values = expr.fields.map(({ value }) => value);
  if (expr.base === null) return construct(struct, offsets, compileAll(values, scope), expr.at, scope);
  const site = scope.site(expr.base.at);
  const notTheStruct = (base: Value): never => {
    mark(site);
    throw mismatch(`the struct ${shape.name}`, base);
  };
  return scope.withOperands(compileAll([expr.base, ...values], scope), ([baseNode, ...fields]) => {
    const [first, second = null] = fields, [firstOffset, secondOffset] = offsets;
    const isFew = fields.length === 1 || fields.length === 2;
    return Node.computed((frame) => {
      const base = read(baseNode, frame);
      if (!Array.isArray(base) || base[0] !== shape) return notTheStruct(base);
      if (!isFew) return filled(base, offsets, fields, frame);
      const a = read(first, frame), b = second === null ? a : read(second, frame);
      const made = copyOf(base);
      made[firstOffset] = a;
      if (second !== null) made[secondOffset] = b;
      return made;
    });
  });
}

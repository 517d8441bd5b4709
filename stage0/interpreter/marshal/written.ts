/** Marshals the interpreter's values. Their types are read from the annotation of the extern. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import type { StructMember } from '../linking/capsule.js';
import { alternatives, type Type as Level, type Written } from '../linking/types.js';
import { bytesOf, runOf } from '../values/bytes.js';
import { Dict, EMPTY_DICT, flatPairs } from '../values/dict.js';
import { List } from '../values/list.js';
import { isText, type Text, textFrom, unitsOf } from '../values/text.js';
import { type Aggregate, type Shape, Sym, symbol, tupleShape, VOID, type Value } from '../values/value.js';
import type { Builder } from './inward.js';
import { BIG_INT, magnitudeOf } from './numbers.js';
import type { Reader } from './outward.js';
import { BYTES, distinctMembers, type Member, type Type } from './types.js';

export interface ShapedMember extends Member<ShapedMember> {
  readonly shape?: Shape;
  readonly struct?: StructMember;
}

type ShapedType = Type<ShapedMember>;

const SET = 'Theta.Set.Set';
const NOTHING: ShapedType = { members: [] };
const TEXT: ShapedType = { members: [{ kind: 'string', parts: [] }] };
const SCALARS = { Number: 'number', String: 'string', Boolean: 'boolean', Void: 'void', Symbol: 'symbol' } as const;

/** Reads types lazily, as values reach them, and caches them, so that a recursive type becomes a cycle. */
export class WrittenTypes {
  private readonly bySyntax = new Map<Tree.TypeSyntax, { bound: ShapedType[]; type: ShapedType }[]>();
  private readonly byWritten = new WeakMap<Written, ShapedType>();

  of(written: Written | null | undefined): ShapedType {
    if (!written) return NOTHING;
    let type = this.byWritten.get(written);
    if (!type) this.byWritten.set(written, (type = this.read(written)));
    return type;
  }

  private read(written: Written): ShapedType {
    const { syntax, scope: { parameters = new Map<string, Written | null>() } } = written;
    const name = syntax.kind === 'NamedType' && syntax.path.length === 1 ? syntax.path[0].text : '';
    if (parameters.has(name)) return this.of(parameters.get(name));
    const bound = [...parameters.values()].map((argument) => this.of(argument));
    const instances = this.bySyntax.get(syntax) ?? [];
    const known = instances.find((instance) => instance.bound.every((type, i) => type === bound[i]));
    if (known) return known.type;
    const readMembers = (): ShapedMember[] =>
      distinctMembers(alternatives(written).flatMap((level) => this.member(level)));
    let members: ShapedMember[] | undefined;
    const type = {
      get members() {
        return (members ??= readMembers());
      },
    };
    this.bySyntax.set(syntax, [...instances, { bound, type }]);
    return type;
  }

  private member(level: Level): ShapedMember[] {
    const parts = 'arguments' in level ? level.arguments.map((argument) => this.of(argument)) : [];
    switch (level.form) {
      case 'Number': case 'String': case 'Boolean': case 'Void': case 'Symbol':
        return [{ kind: SCALARS[level.form], parts: [] }];
      case 'symbols': return [{ kind: 'symbol', parts, names: level.symbols.map(({ name }) => name) }];
      case 'List': return [{ kind: 'list', parts: [parts[0] ?? NOTHING] }];
      case 'Dict': return [{ kind: 'dict', parts: parts.length === 2 ? parts : [TEXT, parts[0] ?? NOTHING] }];
      case 'Tuple': return [{ kind: 'tuple', parts, shape: tupleShape(parts.length) }];
      case 'struct': {
        const { struct, scope } = level;
        const { shape, declaration } = struct;
        const [item] = scope.parameters!.values();
        if (shape.fullName === SET) return [{ kind: 'set', parts: [this.of(item)], shape }];
        if (shape.fullName === BIG_INT) return [{ kind: 'bigint', parts: [], shape }];
        if (shape.fullName === BYTES) return [{ kind: 'bytes', parts: [], shape }];
        const fields = declaration.fields.map(({ annotation }) => this.of({ syntax: annotation, scope }));
        const defaults = declaration.fields.flatMap((field, i) => (field.default ? [i] : []));
        const { fullName: name, labels: names } = shape;
        return [{ kind: 'struct', parts: fields, name, names, defaults, isOpaque: declaration.opaque, shape, struct }];
      }
      default: return [];
    }
  }
}

function holds({ kind, shape }: ShapedMember, value: Value): boolean {
  switch (kind) {
    case 'string': return isText(value);
    case 'void': return value === VOID;
    case 'symbol': return value instanceof Sym;
    case 'list': return value instanceof List;
    case 'dict': return value instanceof Dict;
    default: return shape ? Array.isArray(value) && value[0] === shape : typeof value === kind;
  }
}

export const valueReader: Reader<ShapedMember, Value> = {
  memberOf({ members }, value) {
    const member = members.find((each) => holds(each, value));
    if (member) return member;
    throw illTyped('an extern was given a value that is not of its type');
  },
  scalarOut({ kind }, value) {
    if (kind === 'string') return unitsOf(value as Text);
    if (kind === 'bigint') return ((value as Aggregate)[1] ? -1n : 1n) * ((value as Aggregate)[2] as bigint);
    if (kind === 'bytes') return bytesOf((value as Aggregate)[1] as Text);
    return kind === 'symbol' ? (value as Sym).name : kind === 'void' ? undefined : value;
  },
  parts({ kind }, value) {
    if (kind === 'list') return [...(value as List).toArray()];
    if (kind === 'dict') return flatPairs((value as Dict).entries());
    const [, ...fields] = value as Aggregate;
    return kind === 'set' ? (fields[0] as Dict).entries().map(({ key }) => key) : fields;
  },
};

/** Evaluates the default of a struct's field. */
export type Defaults = (struct: StructMember, body: Tree.Expr) => Value;

export const valueBuilder = (defaultOf: Defaults): Builder<ShapedMember, Value> => ({
  numbers: (items) => List.of(Array.from(items)),
  fieldDefault: ({ struct }, place) => defaultOf(struct!, struct!.declaration.fields[place].default!),
  scalarIn({ kind, shape }, given) {
    if (kind === 'bigint') return [shape!, (given as bigint) < 0n, magnitudeOf(given as bigint)];
    if (kind === 'bytes') return [shape!, runOf(given as Uint8Array)];
    if (kind === 'string') return textFrom(given as string);
    return kind === 'symbol' ? symbol(given as string) : kind === 'void' ? VOID : (given as Value);
  },
  compound({ kind, shape }, parts) {
    if (kind === 'list') return List.of(parts);
    if (kind === 'set') return [shape!, parts.reduce<Dict>((dict, item) => dict.put(item, true), EMPTY_DICT)];
    if (kind !== 'dict') return [shape!, ...parts];
    let dict = EMPTY_DICT;
    for (let i = 0; i < parts.length; i += 2) dict = dict.put(parts[i], parts[i + 1]);
    return dict;
  },
});

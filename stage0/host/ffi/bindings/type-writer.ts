/** Spells a module's types in TypeScript, and collects a declaration for each that goes by a name. */
import {
  type AnyMember, hasTextKeys, isNumberList, isOnly, kindKey, marksOf, shortName, type Type,
} from '../../../interpreter/marshal/types.js';
import { isUnion, type ModuleType } from '../description.js';
import type { Notes } from './notes.js';

/** Names that the generated file uses itself, and that a program's types therefore cannot have. */
const TAKEN = [
  'ArrayBuffer', 'AsyncHost', 'AsyncLibrary', 'Error', 'Host', 'Library', 'LoadOptions', 'Map', 'Promise',
  'ReadonlyMap', 'ReadonlySet', 'Set', 'ThetaError', 'Uint8Array',
];

const NUMBERS = `/** An array of numbers, or a typed array of them. */
export type $Numbers = readonly number[] | { readonly [index: number]: number; readonly BYTES_PER_ELEMENT: number };
`;

const SEAL = `/** No code can name this, so only the library can make an opaque value. */
declare const $seal: unique symbol;
export {};
`;

/** An instance of a generic type is spelt out where it is used, unless it contains itself or is longer than this. */
const LONGEST_INLINE = 120;

/** A type without a name gets one beyond this length, since tuples that share parts can double it at each level. */
const LONGEST_UNNAMED = 10_000;

/** In an interface, a bare `new` would declare a constructor. */
export const propertyKey = (name: string): string =>
  (/^[A-Za-z_][\w$]*$/.test(name) && name !== 'new' ? name : JSON.stringify(name));

export function docComment(lines: readonly string[] = [], indent = ''): string {
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/'));
  if (safe.length <= 1) return safe.map((line) => `${indent}/** ${line} */\n`).join('');
  return `${indent}/**\n${safe.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

const marksByKind = (type: Type<AnyMember>): Map<string, string> =>
  new Map([...marksOf(type)].map(([member, mark]) => [kindKey(member), mark]));

/** The types that accept more forms than they give, as a struct with defaults does, and those that hold them. */
function lenientAmong(types: readonly ModuleType[]): Set<ModuleType> {
  const lenient = new Set(types.filter((type) =>
    !isUnion(type) && (isNumberList(type) || hasTextKeys(type) || (type.defaults ?? []).length > 0)));
  for (const part of lenient) {
    for (const type of types) if (!type.isOpaque && type.parts.includes(part)) lenient.add(type);
  }
  return lenient;
}

/** The names that types have in one direction. */
class Naming {
  readonly names = new Map<ModuleType, string>();
  readonly inlined = new Map<ModuleType, string>();
  readonly underWay = new Set<ModuleType>();
}

/** `isInward` is for a value that JavaScript passes in. A named type that is lenient there has a twin, `…Input`. */
export class TypeWriter {
  private readonly taken = new Set(TAKEN);
  private readonly plain = new Naming();
  private readonly input = new Naming();
  private readonly lenient: ReadonlySet<ModuleType>;
  private readonly helpers = new Set<string>();

  constructor(private readonly notes: Notes, private readonly types: readonly ModuleType[]) {
    this.lenient = lenientAmong(types);
  }

  spell(type: ModuleType, isInward = false): string {
    const isInput = isInward && this.lenient.has(type);
    const { names, inlined, underWay } = isInput ? this.input : this.plain;
    if (names.has(type)) return this.nameOf(type, isInput);
    if (!type.name || type.kind === 'set') {
      const text = this.form(type, isInward);
      const canDouble = type.kind === 'tuple' || type.kind === 'dict' || type.kind === 'function';
      return canDouble && text.length > LONGEST_UNNAMED ? this.nameOf(type, isInput) : text;
    }
    if (!type.isGeneric || underWay.has(type)) return this.nameOf(type, isInput);
    if (!inlined.has(type)) {
      underWay.add(type);
      inlined.set(type, this.form(type, isInput));
      underWay.delete(type);
    }
    const text = inlined.get(type)!;
    return names.has(type) || text.length > LONGEST_INLINE ? this.nameOf(type, isInput) : text;
  }

  /** Spells a parameter, with the marks that tell it from `all`, the types that any overload takes there. */
  spellAmong(type: ModuleType, all: Type<ModuleType>, isAsync: boolean): string {
    if (isAsync && isOnly('function', type)) return this.function(type.members[0], true);
    const [own, marks] = [marksByKind(type), marksByKind(all)];
    const isAsAlone = type.members.every((member) => own.get(kindKey(member)) === marks.get(kindKey(member)));
    return isAsAlone ? this.spell(type, true) : this.union(type, marks, true);
  }

  /** Declares every type that has been given a name. Declaring one may name more, which the loops then reach too. */
  declarations(): string[] {
    const declared: string[] = [];
    for (const [type] of this.input.names) {
      this.nameOf(type, false);
      declared.push(this.declaration(type, true));
    }
    for (const [type] of this.plain.names) declared.push(this.declaration(type, false));
    return [...declared, ...this.helpers];
  }

  private declaration(type: ModuleType, isInput: boolean): string {
    const name = this.nameOf(type, isInput);
    const isInterface = type.kind === 'struct' && type.parts.length > 0 && !type.isOpaque;
    const field = (text: string, i: number): string =>
      `${docComment(this.notes.get(`${type.name}.${type.names![i]}`)?.doc, '  ')}  ${text};\n`;
    const text = isInterface
      ? `interface ${name} {\n${this.fields(type, isInput).map(field).join('')}}`
      : `type ${name} = ${this.form(type, isInput)};`;
    return `${docComment(this.notes.get(type.name!)?.doc)}export ${text}\n`;
  }

  private nameOf(type: ModuleType, isInput: boolean): string {
    const { names } = isInput ? this.input : this.plain;
    if (!names.has(type)) {
      const short = shortName(type.name || 'Part') + (isInput ? 'Input' : '');
      const isProgramsOwn = isInput && this.types.some(({ name = '' }) => shortName(name) === short);
      // TypeScript's own types and keywords are all in lower case.
      let name = /^[A-Z]/.test(short) && !isProgramsOwn ? short : `${short}$`;
      for (let count = 2; this.taken.has(name); count++) name = `${short}$${count}`;
      this.taken.add(name);
      names.set(type, name);
    }
    return names.get(type)!;
  }

  private fields({ names, parts, defaults }: ModuleType, isInput: boolean): string[] {
    return parts.map((part, i) => {
      const optional = isInput && defaults?.includes(i) ? '?' : '';
      return `${propertyKey(names![i])}${optional}: ${this.spell(part, isInput)}`;
    });
  }

  private union({ members }: ModuleType, marks: ReadonlyMap<string, string>, isInward: boolean): string {
    const spelt = members.map((member) => {
      const [text, mark] = [this.spell(member, isInward), marks.get(kindKey(member))];
      if (mark === undefined) return text;
      if (member.kind !== 'struct') return `{ $${member.kind}: ${text} }`;
      return `({ $type: ${JSON.stringify(mark)} } & ${text})`;
    });
    return spelt.join(' | ') || 'never';
  }

  private function({ parts }: ModuleType, isAsync: boolean): string {
    const parameters = parts.slice(0, -1).map((part, i) => `value$${i + 1}: ${this.spell(part)}`);
    const result = isOnly('void', parts.at(-1)!) ? 'void' : this.spell(parts.at(-1)!, true);
    return `((${parameters.join(', ')}) => ${result}${isAsync ? ` | Promise<${result}>` : ''})`;
  }

  private using(helper: string, text: string): string {
    this.helpers.add(helper);
    return text;
  }

  private form(type: ModuleType, isInward: boolean): string {
    if (isUnion(type)) return this.union(type, marksByKind(type), isInward);
    const { kind, name, names } = type;
    if (type.isOpaque) return this.using(SEAL, `{ readonly $opaque: ${JSON.stringify(name)}; readonly [$seal]: true }`);
    if (kind === 'function') return this.function(type, false);
    if (kind === 'struct') return type.parts.length === 0 ? 'object' : `{ ${this.fields(type, isInward).join('; ')} }`;
    const parts = type.parts.map((part) => this.spell(part, isInward));
    const [readonly, Readonly] = isInward ? ['readonly ', 'Readonly'] : ['', ''];
    switch (kind) {
      case 'void': return 'undefined';
      case 'bytes': return 'Uint8Array';
      case 'symbol': return names?.map((symbol) => JSON.stringify(symbol)).join(' | ') ?? 'string';
      case 'list':
        if (isInward && isNumberList(type)) return this.using(NUMBERS, '$Numbers');
        return `${readonly}${/^[\w$]+$/.test(parts[0]) ? parts[0] : `(${parts[0]})`}[]`;
      case 'tuple': return `${readonly}[${parts.join(', ')}]`;
      case 'set': return `${Readonly}Set<${parts[0]}>`;
      case 'dict': {
        const keys = type.parts[0].members.find((member) => member.kind === 'string' || member.kind === 'symbol');
        const index = keys?.names ? `[key in ${this.form(keys, false)}]?` : '[key: string]';
        return `${Readonly}Map<${parts.join(', ')}>${isInward && keys ? ` | { readonly ${index}: ${parts[1]} }` : ''}`;
      }
      default: return kind;
    }
  }
}

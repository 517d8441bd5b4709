/** Spells a module's types in TypeScript, and collects a declaration for each that goes by a name. */
import { type AnyMember, kindKey, marksOf, shortName, type Type } from '../../../interpreter/marshal/types.js';
import { isUnion, type ModuleType } from '../description.js';
import type { Notes } from './notes.js';

/** Names that the generated file uses itself, and that a program's types therefore cannot have. */
const TAKEN = [
  'ArrayBuffer', 'Error', 'Host', 'Library', 'LoadOptions', 'Map', 'Promise', 'ReadonlyMap', 'ReadonlySet', 'Set',
  'ThetaError', 'Uint8Array',
];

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

export class TypeWriter {
  private readonly taken = new Set(TAKEN);
  private readonly names = new Map<ModuleType, string>();
  private readonly inlined = new Map<ModuleType, string>();
  private readonly underWay = new Set<ModuleType>();

  constructor(private readonly notes: Notes) {}

  /** `isInward` is for a value that JavaScript passes in, whose type can be `readonly`. */
  spell(type: ModuleType, isInward = false): string {
    if (!type.name || type.kind === 'set') return this.unnamed(type, isInward);
    if (!type.isGeneric || this.names.has(type) || this.underWay.has(type)) return this.nameOf(type);
    if (!this.inlined.has(type)) {
      this.underWay.add(type);
      this.inlined.set(type, this.form(type, false));
      this.underWay.delete(type);
    }
    const text = this.inlined.get(type)!;
    return this.names.has(type) || text.length > LONGEST_INLINE ? this.nameOf(type) : text;
  }

  /**
   * Spells an overload's parameter, with the `$type` and like marks that tell it from `all`,
   * the other overloads' types there.
   */
  spellAmong(type: ModuleType, all: Type<ModuleType>): string {
    const [own, marks] = [marksByKind(type), marksByKind(all)];
    const isAsAlone = type.members.every((member) => own.get(kindKey(member)) === marks.get(kindKey(member)));
    return isAsAlone ? this.spell(type, true) : this.union(type, marks, true);
  }

  /** Declares every type that has been given a name. Declaring one may name more, which the loop then reaches too. */
  declarations(): string[] {
    const declared: string[] = [];
    for (const [type, name] of this.names) {
      const isInterface = type.kind === 'struct' && type.parts.length > 0;
      const text = isInterface
        ? `interface ${name} {\n${this.fields(type)}}`
        : `type ${name} = ${this.form(type, false)};`;
      declared.push(`${docComment(this.notes.get(type.name!)?.doc)}export ${text}\n`);
    }
    return declared;
  }

  private unnamed(type: ModuleType, isInward: boolean): string {
    if (this.names.has(type)) return this.nameOf(type);
    const text = this.form(type, isInward);
    const canDouble = type.kind === 'tuple' || type.kind === 'dict';
    return canDouble && text.length > LONGEST_UNNAMED ? this.nameOf(type) : text;
  }

  private nameOf(type: ModuleType): string {
    if (!this.names.has(type)) {
      const short = shortName(type.name || 'Part');
      // TypeScript's own types and keywords are all in lower case.
      let name = /^[A-Z]/.test(short) ? short : `${short}$`;
      for (let count = 2; this.taken.has(name); count++) name = `${short}$${count}`;
      this.taken.add(name);
      this.names.set(type, name);
    }
    return this.names.get(type)!;
  }

  private fields({ name, names, parts }: ModuleType): string {
    const doc = (label: string): string => docComment(this.notes.get(`${name}.${label}`)?.doc, '  ');
    return names!.map((label, i) => `${doc(label)}  ${propertyKey(label)}: ${this.spell(parts[i])};\n`).join('');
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

  private form(type: ModuleType, isInward: boolean): string {
    if (isUnion(type)) return this.union(type, marksByKind(type), isInward);
    const { kind, names } = type;
    const parts = type.parts.map((part) => this.spell(part, isInward && kind !== 'struct'));
    const [readonly, Readonly] = isInward ? ['readonly ', 'Readonly'] : ['', ''];
    switch (kind) {
      case 'void': return 'undefined';
      case 'bytes': return 'Uint8Array';
      case 'symbol': return names?.map((name) => JSON.stringify(name)).join(' | ') ?? 'string';
      case 'list': return `${readonly}${/^[\w$]+$/.test(parts[0]) ? parts[0] : `(${parts[0]})`}[]`;
      case 'tuple': return `${readonly}[${parts.join(', ')}]`;
      case 'set': return `${Readonly}Set<${parts[0]}>`;
      case 'dict': return `${Readonly}Map<${parts.join(', ')}>`;
      case 'struct':
        if (parts.length === 0) return 'object';
        return `{ ${parts.map((part, i) => `${propertyKey(names![i])}: ${part}`).join('; ')} }`;
      default: return kind;
    }
  }
}

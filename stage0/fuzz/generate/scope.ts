/** What is known at the place where code is being generated. */
import { code, type Code, optional, type Part } from './code.js';
import type { Dice } from './dice.js';
import { fieldNames } from './names.js';
import type { Type } from './types.js';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Nothing may shadow it, because a recursion's template or `simplest` refers to it by name. */
  readonly isFixed?: boolean;
}

/** A finished member of a capsule. Code uses only what was finished before it, so no call leads back to itself. */
export interface Member extends Variable {
  readonly capsule: string;
  readonly sort: 'value' | 'function' | 'overload';
  /** Its body has a loop. No loop calls it, which bounds the running time. */
  readonly isCostly: boolean;
  /** Only code in its own capsule may use it. */
  readonly isPrivate: boolean;
}

/** The program so far. */
export class Unit {
  /** Declared types, and a few others that the program favours so that its parts fit each other. */
  readonly types: Type[] = [];
  readonly members: Member[] = [];
  readonly declarations: Map<string, Code[]>;
  /** How many more compound expressions it may have. */
  fuel = 0;
  loopCount = 0;
  /** Whether each capsule extends those before it. */
  inherits = false;
  /** Every name that `fresh` has given. */
  readonly names: string[] = [];
  /** The structs share these, so that a union's members can have a field in common. */
  readonly fieldNames: readonly string[];

  /** The first capsule declares the types, and the last is `Main`. Only a program that `mayFail` asks for errors. */
  constructor(readonly dice: Dice, readonly capsules: readonly string[], readonly mayFail: boolean) {
    this.declarations = new Map(capsules.map((capsule) => [capsule, []]));
    this.fieldNames = fieldNames(dice);
  }

  fresh(stem: string): string {
    this.names.push(`${stem}${this.names.length + 1}`);
    return this.names.at(-1)!;
  }

  declare(capsule: string, name: string, declaration: Code, isPrivate: boolean = false): void {
    this.declarations.get(capsule)!.push(optional(isPrivate ? code`priv ${declaration}` : declaration, name));
  }

  /** For a member that no other capsule will use, and that may therefore be `priv`. */
  declareHelper(capsule: string, name: string, declaration: Code): void {
    this.declare(capsule, name, declaration, this.dice.percent(30));
  }
}

export interface Scope {
  readonly unit: Unit;
  readonly dice: Dice;
  readonly capsule: string;
  readonly variables: Variable[];
  /** The nearest block's statements so far, to which a rule may add. A guard or a field's default has no block. */
  readonly statements?: Code[];
  /** The nearest function's result, where `return` may be used. */
  readonly result?: Type;
  /** How much deeper expressions may nest. */
  readonly depth: number;
  /** How many loops are around this place. */
  readonly loops: number;
}

/** One way to make an expression of a type. Gives nothing where it does not apply. */
export type Rule = (type: Type, scope: Scope) => Code | undefined;
export type Rules = readonly (readonly [weight: number, rule: Rule])[];

export function topScope(unit: Unit, capsule: string, depth: number, loops: number = 0): Scope {
  return { unit, dice: unit.dice, capsule, variables: [], depth, loops };
}

export function innerScope(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...scope, variables: [...scope.variables], statements: undefined, ...changes };
}

export function loopScope(scope: Scope): Scope {
  scope.unit.loopCount++;
  return { ...scope, loops: scope.loops + 1 };
}

const STEMS: Partial<Record<Type['kind'], string>> = {
  Number: 'n', String: 's', Boolean: 'b', List: 'xs', Dict: 'd', Function: 'fn',
};

export function freshName({ unit }: Scope, type: Type): string {
  return unit.fresh(STEMS[type.kind] ?? 'v');
}

export function introduce(scope: Scope, type: Type, name: string = freshName(scope, type)): string {
  const hidden = scope.variables.findIndex((variable) => variable.name === name);
  if (hidden >= 0) scope.variables.splice(hidden, 1);
  scope.variables.push({ name, type });
  return name;
}

export function typed(name: Part, type: Type): Code {
  return code`${name}<${type.text}>`;
}

/** Picks a variable whose type passes the test, favouring the most recent. */
export function someVariable(scope: Scope, test: (type: Type) => boolean): Variable | undefined {
  const fitting = scope.variables.filter(({ type }) => test(type));
  return scope.dice.maybePick(scope.dice.percent(50) ? fitting.slice(-2) : fitting);
}

export function nameOf(scope: Scope, { capsule, name }: Pick<Member, 'capsule' | 'name'>): string {
  const { capsules, inherits } = scope.unit;
  const heirs = inherits ? capsules.slice(capsules.indexOf(capsule) + 1) : [];
  if (heirs.includes(scope.capsule)) return scope.dice.percent(50) ? name : `${scope.dice.pick(heirs)}.${name}`;
  const isInView = capsule === scope.capsule || capsule === capsules[0];
  return isInView && scope.dice.percent(80) ? name : `${capsule}.${name}`;
}

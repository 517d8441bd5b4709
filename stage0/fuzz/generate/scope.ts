/** What is known at the place where code is being generated. */
import { code, type Code, optional, type Part } from './code.js';
import type { Dice } from './dice.js';
import type { Type } from './types.js';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** The skeleton of a recursion, or `simplest`, refers to it, so nothing may shadow it. */
  readonly isFixed?: boolean;
}

/** A finished member of a capsule. Code can only use what was finished before it, so there are no circles. */
export interface Member extends Variable {
  readonly capsule: string;
  readonly sort: 'value' | 'function' | 'overload';
  /** Its body loops, so a loop does not call it. */
  readonly isCostly: boolean;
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
  private nameCount = 0;

  /** The first capsule declares the types, and the last is `Main`. Only a program that `mayFail` asks for errors. */
  constructor(readonly dice: Dice, readonly capsules: readonly string[], readonly mayFail: boolean) {
    this.declarations = new Map(capsules.map((capsule) => [capsule, []]));
  }

  fresh(stem: string): string {
    return `${stem}${++this.nameCount}`;
  }

  declare(capsule: string, name: string, declaration: Code): void {
    this.declarations.get(capsule)!.push(optional(declaration, name));
  }
}

export interface Scope {
  readonly unit: Unit;
  readonly dice: Dice;
  readonly capsule: string;
  readonly variables: Variable[];
  /** Those of the nearest block so far. A guard or a default has none. */
  readonly statements?: Code[];
  /** The nearest function's result, where `return` may be used. */
  readonly result?: Type;
  /** How much deeper expressions may nest. */
  readonly depth: number;
  /** How many loops are around this place. */
  readonly loops: number;
}

/** Gives nothing where it does not apply. */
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

/** Those that were bound last are likelier. */
export function someVariable(scope: Scope, test: (type: Type) => boolean): Variable | undefined {
  const fitting = scope.variables.filter(({ type }) => test(type));
  return scope.dice.maybePick(scope.dice.percent(50) ? fitting.slice(-2) : fitting);
}

export function nameOf(scope: Scope, { capsule, name }: Pick<Member, 'capsule' | 'name'>): string {
  const isInView = capsule === scope.capsule || capsule === scope.unit.capsules[0];
  return isInView && scope.dice.percent(80) ? name : `${capsule}.${name}`;
}

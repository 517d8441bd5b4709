/** An expression of any type: chooses among the rules. */
import { ABSTRACTION_RULES } from './abstraction.js';
import { ACCESS_RULES } from './access.js';
import { BIG_INT_RULES } from './big-ints.js';
import { CALL_RULES } from './calls.js';
import { code, type Code, exactly, optional, word } from './code.js';
import { CONTROL_RULES } from './control.js';
import { DEFINED_OPERATOR_RULES } from './defined-operators.js';
import { INHERITANCE_RULES } from './inheritance.js';
import { LIBRARY_RULES } from './library.js';
import { literal } from './literals.js';
import { OPERATOR_RULES } from './operators.js';
import { RECURSION_RULES } from './recursion.js';
import { introduce, type Rule, type Rules, type Scope, someVariable, typed } from './scope.js';
import { RANGE_RULES } from './ranges.js';
import { SPECULATION_RULES } from './speculation.js';
import { STORAGE_RULES } from './storage.js';
import { SUBTYPING_RULES } from './subtyping.js';
import { TEST_RULES } from './tests.js';
import { TRAIT_RULES } from './traits.js';
import { isPlain, type Type } from './types.js';
import { UPDATE_RULES } from './updates.js';

const variable: Rule = (type, scope) => {
  const found = someVariable(scope, ({ text }) => text === type.text);
  return found && exactly(word(found.name));
};

let rules: Rules | undefined;

/** The rules' modules import this one, so the table cannot be made while it loads. */
function allRules(): Rules {
  return (rules ??= [
    [14, variable], [12, literal],
    ...ABSTRACTION_RULES, ...DEFINED_OPERATOR_RULES, ...BIG_INT_RULES, ...TEST_RULES, ...INHERITANCE_RULES,
    ...TRAIT_RULES,
    ...OPERATOR_RULES, ...ACCESS_RULES, ...CONTROL_RULES, ...CALL_RULES, ...LIBRARY_RULES, ...RECURSION_RULES,
    ...UPDATE_RULES, ...STORAGE_RULES, ...SPECULATION_RULES, ...RANGE_RULES, ...SUBTYPING_RULES,
  ]);
}

/** An expression for a place where the checker expects this type. Elsewhere it might infer a narrower one. */
export function expression(type: Type, outer: Scope): Code {
  const scope = { ...outer, depth: outer.depth - 1 };
  const { dice, unit } = scope;
  let made: Code | undefined;
  if (outer.depth > 0 && unit.fuel > 0) {
    unit.fuel--;
    while (!made) made = dice.weighted(allRules())(type, scope);
  }
  made ??= (dice.percent(80) ? variable(type, scope) : undefined) ?? literal(type, scope);
  return { ...made, type };
}

export function isExact({ isExact, type }: Code): boolean {
  return isExact === true || (type !== undefined && isPlain(type));
}

/** Binds a value in the nearest block, ahead of the statement that is being made. */
export function bound(value: Code, type: Type, scope: Scope, statements: Code[], name?: string): string {
  const isInferred = isExact(value) && scope.dice.percent(70);
  const chosen = introduce(scope, type, name);
  statements.push(optional(code`${isInferred ? chosen : typed(chosen, type)} = ${value}`, chosen));
  return chosen;
}

/** Makes the value's inferred type exactly `type`, by an annotation where it would be narrower. */
export function pinned(value: Code, type: Type, scope: Scope): Code {
  if (isExact(value)) return value;
  if (!scope.statements) return { ...exactly(code`((${typed('it', type)}) -> it)(${value})`), type };
  return { ...exactly(word(bound(value, type, scope, scope.statements))), type };
}

/** An expression that the checker gives exactly this type, even where it expects none. */
export function exact(type: Type, scope: Scope): Code {
  return pinned(expression(type, scope), type, scope);
}

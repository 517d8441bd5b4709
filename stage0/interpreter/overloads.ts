/** A name bound to several functions: a call picks one by the number and kinds of its arguments. */
import type * as Tree from '../syntax/tree.js';
import { illTyped } from './errors.js';
import { builtInKind, EVERY_KIND, kindOf, tupleKind, type Kind } from './linking/kinds.js';
import { readType, type TypeScope, type Written } from './linking/types.js';
import { Closure, Routine } from './machine.js';
import { describe } from './values/show.js';
import type { Value } from './values/value.js';

export interface Overload {
  readonly kinds: readonly Kind[];
  readonly closure: Closure;
}

/** A tuple pattern of such names alone also takes a struct or a dict. */
function isPlainName(pattern: Tree.Pattern): boolean {
  return pattern.kind === 'NamePattern' && !pattern.annotation && pattern.name.text !== '_';
}

function parameterKind(pattern: Tree.Pattern, annotated: Written | undefined, scope: TypeScope): Kind {
  if ('annotation' in pattern && pattern.annotation) return kindOf({ syntax: pattern.annotation, scope });
  if (annotated !== undefined) return kindOf(annotated);
  switch (pattern.kind) {
    case 'AsPattern': return parameterKind(pattern.pattern, undefined, scope);
    case 'AffixPattern': return builtInKind('String');
    case 'ListPattern': return builtInKind('List');
    case 'TuplePattern': return pattern.items.every(isPlainName) ? EVERY_KIND : tupleKind(pattern.items.length);
    case 'StructPattern':
    case 'StructCallPattern':
      return kindOf({ syntax: { kind: 'NamedType', path: pattern.path, arguments: [], at: pattern.at }, scope });
    default: return EVERY_KIND;
  }
}

export function parameterKinds(declaration: Tree.Binding | Tree.ExternDeclaration, scope: TypeScope): Kind[] {
  const type = declaration.annotation && readType({ syntax: declaration.annotation, scope });
  const annotated = type?.form === 'Function' ? type.arguments.slice(0, -1) : [];
  if (declaration.kind !== 'Binding' || declaration.value.kind !== 'Lambda') return annotated.map(kindOf);
  const { parameters } = declaration.value;
  // An annotation that does not fit the parameters is that of the result.
  const whole = annotated.length === parameters.length ? annotated : [];
  return parameters.map((pattern, at) => parameterKind(pattern, whole[at], scope));
}

export function fits(kinds: readonly Kind[], values: readonly Value[]): boolean {
  if (kinds.length !== values.length) return false;
  for (let index = 0; index < kinds.length; index++) if (!kinds[index].includes(values[index])) return false;
  return true;
}

export function overloaded(name: string, overloads: readonly Overload[]): Closure {
  const signatures = overloads.map(({ kinds }) => kinds);
  const choose = (values: Value[]): Closure => {
    for (let index = 0; index < signatures.length; index++) {
      if (fits(signatures[index], values)) return overloads[index].closure;
    }
    throw illTyped(`no function named ${name} takes ${values.map(describe).join(' and ') || 'no arguments'}`);
  };
  return new Closure(new Routine(name, -1, null, choose));
}

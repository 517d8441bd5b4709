/** A name bound to several functions: a call picks one by the number and kinds of its arguments. */
import type * as Tree from '../syntax/tree.js';
import { illTyped } from './errors.js';
import { EVERY_KIND, kindOf, tupleKind, type Kind } from './linking/kinds.js';
import { readType, type TypeScope, type Written } from './linking/types.js';
import { Closure, Routine } from './machine.js';
import { List } from './values/list.js';
import { describe } from './values/show.js';
import { isText } from './values/text.js';
import type { Value } from './values/value.js';

export interface Overload {
  readonly declaration: Tree.Binding | Tree.ExternDeclaration;
  readonly closure: Closure;
}

/** The parameter types in the annotation, if that is the function's whole type. */
function annotatedTypes({ declaration: { annotation }, closure }: Overload, scope: TypeScope): readonly Written[] {
  const type = annotation && readType({ syntax: annotation, scope });
  return type?.form === 'Function' && type.arguments.length === closure.routine.arity + 1 ? type.arguments : [];
}

/** A tuple pattern of such names alone also takes a struct or a dict. */
function isPlainName(pattern: Tree.Pattern): boolean {
  return pattern.kind === 'NamePattern' && !pattern.annotation && pattern.name.text !== '_';
}

function parameterKind(pattern: Tree.Pattern | undefined, annotated: Written | undefined, scope: TypeScope): Kind {
  if (pattern && 'annotation' in pattern && pattern.annotation) return kindOf({ syntax: pattern.annotation, scope });
  if (annotated !== undefined) return kindOf(annotated);
  switch (pattern?.kind) {
    case 'AsPattern': return parameterKind(pattern.pattern, undefined, scope);
    case 'AffixPattern': return { includes: isText, tags: null };
    case 'ListPattern': return { includes: (value) => value instanceof List, tags: null };
    case 'TuplePattern': return pattern.items.every(isPlainName) ? EVERY_KIND : tupleKind(pattern.items.length);
    case 'StructPattern':
    case 'StructCallPattern':
      return kindOf({ syntax: { kind: 'NamedType', path: pattern.path, arguments: [], at: pattern.at }, scope });
    default: return EVERY_KIND;
  }
}

export function parameterKinds(overload: Overload, scope: TypeScope): Kind[] {
  const { declaration, closure } = overload;
  const value = declaration.kind === 'Binding' ? declaration.value : null;
  const patterns = value?.kind === 'Lambda' ? value.parameters : [];
  const annotated = annotatedTypes(overload, scope);
  return Array.from({ length: closure.routine.arity }, (_, at) => parameterKind(patterns[at], annotated[at], scope));
}

export function fits(kinds: readonly Kind[], values: readonly Value[]): boolean {
  if (kinds.length !== values.length) return false;
  for (let index = 0; index < kinds.length; index++) if (!kinds[index].includes(values[index])) return false;
  return true;
}

export function overloaded(name: string, overloads: readonly Overload[], scope: TypeScope): Closure {
  const signatures = overloads.map((overload) => parameterKinds(overload, scope));
  const choose = (values: Value[]): Closure => {
    for (let index = 0; index < signatures.length; index++) {
      if (fits(signatures[index], values)) return overloads[index].closure;
    }
    throw illTyped(`no function named ${name} takes ${values.map(describe).join(' and ') || 'no arguments'}`);
  };
  return new Closure(new Routine(name, -1, null, choose));
}

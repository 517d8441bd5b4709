/** Reads doc comments and parameter names from the source, for the generated declarations: a module has neither. */
import { docAbove } from '../../../syntax/doc-comments.js';
import { parseModule, SourceError } from '../../../syntax/index.js';
import type * as Tree from '../../../syntax/tree.js';

export interface Note {
  readonly doc: readonly string[];
  /** Absent for a parameter that is a pattern. */
  readonly parameters?: readonly (string | undefined)[];
}

/** By full name, as in `Shapes.area`, `Shapes.area#1` for a second overload, and `Shapes.Point.x` for a field. */
export type Notes = ReadonlyMap<string, Note>;

function nameOf(parameter: Tree.Pattern): string | undefined {
  if (parameter.kind === 'AnnotatedPattern') return nameOf(parameter.pattern);
  return parameter.kind === 'NamePattern' || parameter.kind === 'AsPattern' ? parameter.name.text : undefined;
}

function parametersOf(member: Tree.Member): Note['parameters'] {
  if (member.kind !== 'Binding' || member.value.kind !== 'Lambda') return undefined;
  return member.value.parameters.map(nameOf);
}

/** A search for a capsule also reads files that are no part of the program, and those may be broken. */
function capsulesIn(text: string): Tree.Capsule[] {
  try {
    return parseModule(text).capsules;
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

export function notesOf(texts: readonly string[]): Notes {
  const notes = new Map<string, Note>();
  for (const text of texts) {
    for (const capsule of capsulesIn(text)) {
      for (const member of capsule.members) {
        if (member.kind === 'Link') continue;
        const first = `${capsule.name.text}.${member.name.text}`;
        let name = first;
        for (let overload = 1; notes.has(name); overload++) name = `${first}#${overload}`;
        notes.set(name, { doc: docAbove(text, member), parameters: parametersOf(member) });
        if (member.kind !== 'StructDeclaration') continue;
        for (const field of member.fields) notes.set(`${name}.${field.name.text}`, { doc: docAbove(text, field) });
      }
    }
  }
  return notes;
}

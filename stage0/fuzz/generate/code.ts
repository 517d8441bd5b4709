/** Generated source is a tree of fragments, so that it can be shrunk, mutated and probed without being parsed. */
import type { Construct } from './constructs.js';
import type { Renaming } from './names.js';
import type { Type } from './types.js';

/** Precedence levels, the loosest first. */
export const Binds = {
  loose: 0, pipeline: 1, or: 2, and: 3, equality: 4, order: 5, sum: 6, product: 7, unary: 8, power: 9, atom: 10,
} as const;

export type Part = string | Code;

export interface Code {
  readonly parts: readonly Part[];
  /** Set on an expression that any other of this type may replace. Code that makes a recursion end has no type. */
  readonly type?: Type;
  /** Without an expected type the checker infers exactly `type`, and not a narrower one such as `List<Never>`. */
  readonly isExact?: boolean;
  /** The expression's precedence, from `Binds`; that of an atom by default. */
  readonly binds?: number;
  /** The least precedence that its one part must have. A part with less is put in brackets. */
  readonly needs?: number;
  /** Stands between the parts. */
  readonly separator?: string;
  /** `lines` indents each part on a line of its own. A `block` adds braces, unless it is one expression. */
  readonly layout?: 'lines' | 'block';
  /** It may be left out, provided that nothing uses the names that it defines. */
  readonly isOptional?: boolean;
  readonly defines?: readonly string[];
  /** What the expression counts as in a campaign's summary. */
  readonly constructs?: readonly Construct[];
  /** Only a whole program has these. They apply to its rendered text. */
  readonly renamings?: readonly Renaming[];
}

export function code(texts: TemplateStringsArray, ...holes: Part[]): Code {
  return { parts: texts.flatMap((text, i) => (i < holes.length ? [text, holes[i]] : [text])) };
}

export const word = (text: string): Code => ({ parts: [text] });
export const joined = (parts: readonly Part[], separator: string = ', '): Code => ({ parts, separator });
export const lines = (parts: readonly Part[]): Code => ({ parts, layout: 'lines' });
export const binding = (binds: number, inner: Code): Code => ({ ...inner, binds });
export const loose = (inner: Code): Code => binding(Binds.loose, inner);
export const operand = (inner: Code, needs: number = Binds.atom): Code => ({ parts: [inner], needs });
export const exactly = (inner: Code, isExact: boolean = true): Code => ({ ...inner, isExact });
export const optional = (inner: Code, ...defines: string[]): Code => ({ parts: [inner], isOptional: true, defines });

export function marked(inner: Code, ...constructs: (Construct | false)[]): Code {
  return { ...inner, constructs: [...(inner.constructs ?? []), ...constructs.filter((one) => one !== false)] };
}

export function call(callee: Part, values: readonly Part[]): Code {
  return code`${callee}(${joined(values)})`;
}

export function infix(left: Code, operator: string, right: Code, binds: number): Code {
  return binding(binds, code`${operand(left, binds)} ${operator} ${operand(right, binds + 1)}`);
}

export function conditional(condition: Part, yes: Code, no: Code): Code {
  return loose(code`if (${condition}) ${operand(yes, Binds.or)} else ${no}`);
}

/** Each fragment before its parts. */
export function fragmentsOf(root: Code, found: Code[] = []): Code[] {
  found.push(root);
  for (const part of root.parts) if (typeof part !== 'string') fragmentsOf(part, found);
  return found;
}

/** Without a replacement, the fragment is left out. */
export function replaced(root: Code, target: Code, replacement?: Code): Code {
  const visit = (part: Part): Part[] => {
    if (part === target) return replacement ? [replacement] : [];
    return [typeof part === 'string' ? part : { ...part, parts: part.parts.flatMap(visit) }];
  };
  return visit(root)[0] as Code;
}

/** Wraps the text of an expression that has constructs. The result must be an atom. */
export type Probe = (text: string, constructs: readonly Construct[]) => string;

const isBare = ({ layout, parts }: Code): boolean => layout === 'block' && parts.length === 1;

function bindsOf(part: Part): number {
  if (typeof part === 'string') return Binds.atom;
  const isWrapper = part.parts.length === 1 && part.layout !== 'lines';
  const binds = part.binds ?? (isWrapper ? bindsOf(part.parts[0]) : Binds.atom);
  return binds < (part.needs ?? 0) ? Binds.atom : binds;
}

export function render(part: Part, probe?: Probe, newline: string = '\n'): string {
  if (typeof part === 'string') return part;
  const { parts, layout, needs, constructs } = part;
  const isIndented = layout !== undefined && !isBare(part);
  const inner = isIndented ? `${newline}  ` : newline;
  const texts = parts.map((child) => render(child, probe, inner));
  let text = isIndented ? texts.map((line) => inner + line).join('') + newline : texts.join(part.separator ?? '');
  if (isIndented && layout === 'block') text = `{${text}}`;
  if (needs !== undefined && bindsOf(parts[0]) < needs) text = `(${text})`;
  return probe && constructs?.length ? probe(text, constructs) : text;
}

/** Functions, blocks, `if` and `match`, and where a value goes after its `=`, `:` or `->`. */
import type * as Tree from '../../syntax/tree.js';
import { operations } from './chains.js';
import { statement } from './declarations.js';
import { breakParent, type Doc, group, hug, indent, inside, line, mustBreak, openingOf, softline } from './docs.js';
import { unbreakable, widthOf } from './docs.js';
import { alone, expression } from './expressions.js';
import { declaredType, pattern } from './patterns.js';
import { ARGUMENTS, bracketed, breakAt, CASES, enclosed, linesOf, sequenceOf, STATEMENTS } from './sequences.js';
import type { Source } from './source.js';

/** Parameter lists up to this width never break, so that a lambda given as an argument breaks in its body instead. */
const SHORT_PARAMETERS = 50;
/** A body up to this width is no place for `hug` to break at: the enclosing call breaks instead of stranding it. */
const SHORT_BODY = 16;

/** Whether a value may start on the current line and break inside its own brackets, as in `x = [` … `]`. */
export function opens(node: Tree.Expr, doc: Doc): boolean {
  if (node.kind === 'Template') return mustBreak(doc);
  if (node.kind === 'If' && (node.otherwise || node.branches.length > 1 || node.branches[0].body.kind !== 'Block')) {
    return false;
  }
  return !['Pipeline', 'Binary', 'Is'].includes(node.kind) && openingOf(doc) !== undefined;
}

function placed(source: Source, node: Tree.Expr, canOpen: typeof opens): Doc {
  if (node.kind === 'Block') return [' ', expression(source, node)];
  const gap = source.gap(node.at.start);
  const doc = expression(source, node);
  if (gap.hasComments) return group(inside([breakAt(gap), doc]));
  if (node.kind === 'Lambda') return [' ', doc];
  if (widthOf(doc) <= SHORT_BODY) return group(indent([line, doc]));
  return group(canOpen(node, doc) && !source.fitsOnOwnLine(doc) ? hug(line, doc) : inside([line, doc]));
}

/** Puts a body on the current line if it fits, or else whole on the next, or else starts it here and breaks it. */
function bodyAfter(source: Source, node: Tree.Expr): Doc {
  return placed(source, node, opens);
}

/** Like `bodyAfter`, for the value after `=` or `:`, where a pipeline or a braced `if` may also start on the line. */
export function valueAfter(source: Source, node: Tree.Expr): Doc {
  const isBraced = node.kind === 'If' && node.branches[0].body.kind === 'Block';
  if (isBraced && !source.hasCommentBefore(node.at.start)) return [' ', expression(source, node)];
  return placed(source, node, (value, doc) => value.kind === 'Pipeline' || opens(value, doc));
}

function parametersOf(source: Source, { parameters, at }: Tree.Lambda): Doc {
  const end = source.closers.get(at.start) ?? parameters.at(-1)?.at.end ?? at.start;
  const [first] = parameters;
  if (parameters.length === 1 && first.kind === 'NamePattern' && !first.annotation) return first.name.text;
  return unbreakable(enclosed(sequenceOf(source, parameters, end, pattern), ARGUMENTS), SHORT_PARAMETERS);
}

export function where(source: Source, requirements: readonly Tree.NamedType[]): Doc {
  return requirements.map((each, index) => [index === 0 ? ' where ' : ', ', declaredType(source, each)]);
}

export function lambda(source: Source, node: Tree.Lambda): Doc {
  return [parametersOf(source, node), where(source, node.requirements), ' ->', bodyAfter(source, node.body)];
}

/** Makes no group of its own, so that all the blocks of an `if` break together. */
export function block(source: Source, { statements, at }: Tree.Block): Doc {
  return bracketed(linesOf(source, statements, at.end, statement), STATEMENTS);
}

/** Always in brackets: without them, a branch that starts with `(`, `[` or `-` would be read as part of it. */
function condition(source: Source, node: Tree.Expr): Doc {
  const test = node.kind === 'Group' ? node.value : node;
  if (test.kind !== 'Binary' || source.hasCommentBefore(node.at.end)) return alone(source, test, node.at.end, '()');
  return group(['(', indent([softline, operations(source, test, false)]), softline, ')']);
}

function elseAfter(source: Source, body: Tree.Expr): Doc {
  const keyword = source.nextToken(body.at.end);
  const gap = source.gap(keyword);
  if (body.kind === 'Block' && !gap.hasComments) return ' else';
  return [breakAt(gap), source.breaksBetween(body.at.end, keyword) ? breakParent : '', 'else'];
}

/** On one line, or else with a line for each branch and every block opened. */
export function conditional(source: Source, { branches, otherwise }: Tree.If): Doc {
  const branch = (body: Tree.Expr): Doc =>
    body.kind === 'Block' ? [' ', block(source, body)] : bodyAfter(source, body);
  const clauses = branches.map(({ condition: test, body }, i) => {
    return [i > 0 ? [elseAfter(source, branches[i - 1].body), ' '] : '', 'if ', condition(source, test), branch(body)];
  });
  return group([clauses, otherwise ? [elseAfter(source, branches[branches.length - 1].body), branch(otherwise)] : '']);
}

function guard(source: Source, node: Tree.Expr): Doc {
  return group(indent([breakAt(source.gap(node.at.start)), 'if ', expression(source, node)]));
}

function arm(source: Source, node: Tree.Arm): Doc {
  const head = [pattern(source, node.pattern), node.guard ? guard(source, node.guard) : ''];
  return [head, ' ->', bodyAfter(source, node.body)];
}

export function matching(source: Source, { subject, arms, at }: Tree.Match): Doc {
  return ['match ', expression(source, subject), ' ', group(bracketed(linesOf(source, arms, at.end, arm), CASES))];
}

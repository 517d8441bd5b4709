/** Turns each node of the syntax tree into a closure, once. */
import type * as Tree from '../../syntax/tree.js';
import { textFrom } from '../values/text.js';
import { symbol, VOID, type Value } from '../values/value.js';
import { compileIndex, compilePath } from './access.js';
import { compileCall } from './calls.js';
import { compileDict, compileList, compileTemplate, compileTuple } from './collections.js';
import { compileBlock, compileIf, compilePipeline, compileReturn, compileTry } from './control.js';
import { withCount } from './coverage.js';
import { compileLambda } from './functions.js';
import { compileMatch } from './match.js';
import { Node } from './node.js';
import { compileBinary, compileUnary } from './operators.js';
import type { Position, Scope } from './scope.js';
import { compileStructCall, compileStructLiteral } from './structs.js';
import { compileTest } from './tests.js';

export function literalValue(literal: Tree.Literal): Value {
  switch (literal.kind) {
    case 'StringLiteral': return textFrom(literal.value);
    case 'SymbolLiteral': return symbol(literal.name);
    case 'VoidLiteral': return VOID;
    default: return literal.value;
  }
}

export function compile(expr: Tree.Expr, scope: Scope, position: Position = 'value'): Node {
  scope.trial?.countExpression();
  return withCount(compileByKind(expr, scope, position), expr, scope);
}

function compileByKind(expr: Tree.Expr, scope: Scope, position: Position): Node {
  switch (expr.kind) {
    case 'Template': return compileTemplate(expr, scope);
    case 'ListLiteral': return compileList(expr, scope);
    case 'DictLiteral': return compileDict(expr, scope);
    case 'TupleLiteral': return compileTuple(expr, scope);
    case 'StructLiteral': return compileStructLiteral(expr, scope);
    case 'StructCall': return compileStructCall(expr, scope);
    case 'Lambda': return compileLambda(expr, scope, null);
    case 'Call': return compileCall(expr, scope, position);
    case 'Index': return compileIndex(expr, scope);
    case 'Reference':
    case 'Access': return compilePath(expr, scope);
    case 'Try': return compileTry(expr, scope);
    case 'Unary': return compileUnary(expr, scope);
    case 'Binary': return compileBinary(expr, scope, position);
    case 'Is': return compileTest(expr, scope);
    case 'Pipeline': return compilePipeline(expr, scope, position);
    case 'Piped': return scope.piped!;
    case 'If': return compileIf(expr, scope, position);
    case 'Match': return compileMatch(expr, scope, position);
    case 'Block': return compileBlock(expr, scope, position);
    case 'Return': return compileReturn(expr, scope, position);
    case 'Group': return compile(expr.value, scope, position);
    default: return Node.constant(literalValue(expr));
  }
}

export function compileAll(exprs: readonly Tree.Expr[], scope: Scope): Node[] {
  return exprs.map((expr) => compile(expr, scope));
}

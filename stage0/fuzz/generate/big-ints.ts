/** Arithmetic in `BigInt`, and the aliases of `Wasm`. */
import { Binds, call, code, type Code, infix, marked, word } from './code.js';
import { expression } from './expression.js';
import { nameOf, type Rule, type Rules, type Scope } from './scope.js';
import { NUMBER } from './types.js';

/** None of these can fail. */
function bigInt(scope: Scope, depth: number): Code {
  const { dice } = scope;
  if (depth === 0) {
    const base = call('BigInt.of', [call('Bits.or', [expression(NUMBER, scope), dice.pick(['0', '0xFFFF_FFFF'])])]);
    return code`(${base} ** ${`${dice.between(0, 9)}`})`;
  }
  const inner = (): Code => bigInt(scope, dice.between(0, depth - 1));
  return dice.weighted<() => Code>([
    [3, () => infix(inner(), dice.pick(['+', '-']), inner(), Binds.sum)],
    [2, () => infix(inner(), '*', inner(), Binds.product)],
    [3, () => infix(inner(), dice.pick(['/', '%']), call('BigInt.or', [inner(), 'BigInt.ONE']), Binds.product)],
    [2, () => call(`BigInt.${dice.pick(['and', 'xor', 'gcd'])}`, [inner(), inner()])],
    [1, () => call('BigInt.shiftLeft', [inner(), `${dice.between(-130, 130)}`])],
  ])();
}

const throughBigInt: Rule = (type, scope) => {
  if (type.kind !== 'Number' && type.kind !== 'String') return undefined;
  return marked(call(type.kind === 'Number' ? 'BigInt.toNumber' : 'show', [bigInt(scope, 2)]), 'BigInt');
};

/** Inside a program these convert nothing, so any Number passes. */
const throughAlias: Rule = (type, scope) => {
  if (type.kind !== 'Number') return undefined;
  const { unit, dice } = scope;
  const [capsule] = unit.capsules;
  const name = unit.fresh('pass');
  const [takes, gives] = dice.shuffled(['Wasm.I32', 'Wasm.F32']);
  unit.declare(capsule, name, word(`${name}<${gives}> = (x<${takes}>) -> x`));
  return marked(call(nameOf(scope, { capsule, name }), [expression(type, scope)]), "wasm's number type");
};

export const BIG_INT_RULES: Rules = [[1, throughBigInt], [1, throughAlias]];

/** Operators that a capsule defines for a struct. */
import { binding, Binds, call, code, type Code, exactly, infix, marked, operand, word } from './code.js';
import { plainType } from './declarations.js';
import { expression } from './expression.js';
import { nameOf, type Rule, type Rules } from './scope.js';
import { isClosed } from './types.js';

const LEVELS = { '+': Binds.sum, '-': Binds.sum, '*': Binds.product, '/': Binds.product, '%': Binds.product };
const SIGNS = ['+', '-', '*', '/', '%', '**'] as const;

/** Wraps a value in a struct, passes that through operators which may print, and takes the value out again. */
const throughOperators: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit, dice } = scope;
  const [capsule] = unit.capsules;
  const [struct, wrap] = ['Item', 'wrap'].map((stem) => unit.fresh(stem));
  unit.declare(capsule, struct, word(`struct ${struct} { held<${type.text}> }`));
  unit.declare(capsule, wrap, word(`${wrap} = (x<${type.text}>) -> @${struct}(x)`));
  const wrapped = (): Code => call(nameOf(scope, { capsule, name: wrap }), [expression(type, scope)]);
  const define = (sign: string, parameters: string[]): void => {
    const result = dice.percent(50) ? `<${struct}>` : '';
    const body = dice.percent(30) ? `{ IO.println('${sign}'); x }` : dice.pick(['x', `@${struct}(x.held)`]);
    unit.declare(capsule, struct, word(`operator ${sign}${result} = (${parameters.join(', ')}) -> ${body}`));
  };

  let made = wrapped();
  if (dice.percent(35)) {
    define('-', [`x<${struct}>`]);
    made = marked(binding(Binds.unary, code`-${made}`), 'defined negation');
  }
  for (const sign of dice.shuffled(SIGNS).slice(0, dice.between(1, 2))) {
    const plain = dice.percent(60) ? plainType(scope) : undefined;
    const other = plain ? expression(plain, scope) : wrapped();
    const parameters = [`x<${struct}>`, `_<${plain?.text ?? struct}>`];
    const isOnLeft = dice.percent(50);
    define(sign, isOnLeft ? parameters : parameters.reverse());
    const [left, right] = isOnLeft ? [made, other] : [other, made];
    const applied = sign === '**'
      ? binding(Binds.power, code`${operand(left)} ** ${operand(right)}`)
      : infix(left, sign, right, LEVELS[sign]);
    made = marked(applied, 'defined operator');
  }
  return exactly(code`${operand(made)}.held`);
};

export const DEFINED_OPERATOR_RULES: Rules = [[1, throughOperators]];

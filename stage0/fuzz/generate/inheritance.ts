/** Functions of `Main` that share their name with one that it inherits. */
import { call, code, marked, word } from './code.js';
import { expression } from './expression.js';
import type { Rule, Rules } from './scope.js';
import { isClosed } from './types.js';

/** Each function passes a value on, and prints which of them has run. */
const redefined: Rule = (type, scope) => {
  const { unit, dice } = scope;
  if (!unit.inherits || scope.capsule !== 'Main' || !isClosed(type)) return undefined;
  const base = unit.capsules.at(-2)!;
  const [name, relay] = ['pass', 'relay'].map((stem) => unit.fresh(stem));
  const define = (capsule: string, key: string): void => unit.declare(
    capsule, name, word(`${name} = (x<${type.text}>, _key<${key}>) -> { IO.println('${key}'); x }`),
  );
  const replaces = dice.percent(50);
  define(base, replaces ? 'Variadic<Number, String>' : 'String');
  define('Main', 'Number');
  unit.declare(base, relay, word(`${relay} = (x<${type.text}>) -> ${name}(x, 'a')`));
  const first = call(name, [expression(type, scope), replaces ? '1' : dice.pick(['1', "'a'"])]);
  return marked(code`${relay}(${first})`, replaces ? 'replaced function' : 'overload of an inherited function');
};

export const INHERITANCE_RULES: Rules = [[2, redefined]];

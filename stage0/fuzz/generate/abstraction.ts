/** Values and functions that a capsule offers without showing how they are made. */
import { call, exactly, marked, word } from './code.js';
import { expression } from './expression.js';
import { nameOf, type Rule, type Rules } from './scope.js';
import { isClosed } from './types.js';

/** Puts a value into an opaque struct of the first capsule, which may be in another file, and takes it out again. */
const sealed: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { unit } = scope;
  const [capsule] = unit.capsules;
  const [struct, seal, unseal] = ['Item', 'seal', 'unseal'].map((stem) => unit.fresh(stem));
  unit.declare(capsule, struct, word(`opaque struct ${struct} { held<${type.text}> }`));
  unit.declare(capsule, seal, word(`${seal} = (x<${type.text}>) -> @${struct}(x)`));
  unit.declare(capsule, unseal, word(`${unseal} = (x<${struct}>) -> x.held`));
  const made = call(nameOf(scope, { capsule, name: seal }), [expression(type, scope)]);
  return exactly(marked(call(nameOf(scope, { capsule, name: unseal }), [made]), 'opaque struct'));
};

export const ABSTRACTION_RULES: Rules = [[1, sealed]];

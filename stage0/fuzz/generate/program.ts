import { code, type Code, joined, lines, optional, word } from './code.js';
import { declareTypes } from './declarations.js';
import type { Dice } from './dice.js';
import { topScope, Unit } from './scope.js';
import { addBinding, addComparison, addInteger, addStatement, blockOf, observe } from './statements.js';

/** A batch tells its programs apart by numbering these names. */
const LAYOUTS = [['Main'], ['Main'], ['Base', 'Main'], ['Base', 'Extra', 'Main']];
const FUEL_PER_STATEMENT = 7;

function mainBody(unit: Unit): Code {
  const { dice } = unit;
  return blockOf(topScope(unit, 'Main', 4), (scope) => {
    for (let count = dice.between(2, 4); count > 0; count--) {
      unit.fuel = FUEL_PER_STATEMENT;
      if (scope.variables.length > 0 && dice.percent(45)) addStatement(scope);
      const variable = addBinding(scope);
      if (count === 1 || dice.percent(75)) observe(variable, scope);
    }
    if (dice.percent(40)) observe(addInteger(scope), scope);
    if (dice.percent(25)) addComparison(scope);
    // A value that is seen late has outlived all that was made from it.
    for (const variable of scope.variables.filter(() => dice.percent(15))) observe(variable, scope);
    return word('void');
  });
}

export function generateProgram(dice: Dice): Code {
  const unit = new Unit(dice, dice.pick(LAYOUTS), dice.percent(20));
  declareTypes(unit);
  const main = code`main = () -> ${mainBody(unit)}`;
  const capsules = [...unit.declarations].map(([name, members]) => (name === 'Main'
    ? code`capsule Main {${lines([...members, main])}}\n`
    : optional(code`capsule ${name} {${lines(members)}}\n`, name)));
  const links = unit.capsules.length > 1 ? [optional(word('link Base { * }\n'))] : [];
  return joined([...links, ...capsules], '\n');
}

/** A whole program: its links, its capsules and a `main` that prints what it computes. */
import { SEVERAL_FILES } from '../files.js';
import { code, type Code, lines, optional, word } from './code.js';
import { declareTypes } from './declarations.js';
import type { Dice } from './dice.js';
import { someRenamings } from './names.js';
import { topScope, Unit } from './scope.js';
import { addBinding, addComparison, addInteger, addStatement, blockOf, observe } from './statements.js';

/** The capsules that a program may have. */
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
    // Printing a value again at the end shows whether anything made from it changed or freed it.
    for (const variable of scope.variables.filter(() => dice.percent(15))) observe(variable, scope);
    return word('void');
  });
}

/** Every file has the same links. `Base` declares the types, which all capsules use by their short names. */
function linksOf({ capsules }: Unit, isSplit: boolean): Code[] {
  const linked = isSplit ? capsules : capsules.filter((name) => name === 'Base');
  return linked.map((name) => optional(word(name === 'Base' ? 'link Base { * }\n' : `link ${name}\n`)));
}

export function generateProgram(dice: Dice): Code {
  const unit = new Unit(dice, dice.pick(LAYOUTS), dice.percent(20));
  declareTypes(unit);
  const main = code`main = () -> ${mainBody(unit)}`;
  const capsules = [...unit.declarations].map(([name, members]) => (name === 'Main'
    ? code`capsule Main {${lines([...members, main])}}\n`
    : optional(code`capsule ${name} {${lines(members)}}\n\n`, name)));
  const isSplit = capsules.length > 1 && dice.percent(60);
  const heading = [...(isSplit ? [optional(word(SEVERAL_FILES))] : []), ...linksOf(unit, isSplit)];
  const renamings = dice.percent(50) ? someRenamings([...unit.capsules.slice(0, -1), ...unit.names], dice) : [];
  return { parts: [...heading, ...capsules], renamings };
}

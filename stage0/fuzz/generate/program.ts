/** A whole program: its links, its capsules and a `main` that prints what it computes. */
import { SEVERAL_FILES } from '../files.js';
import { code, type Code, joined, lines, marked, optional, type Probe, render, word } from './code.js';
import { declareTypes } from './declarations.js';
import type { Dice } from './dice.js';
import { withoutSpareBraces } from './literals.js';
import { someRenamings, withRenamings } from './names.js';
import { topScope, Unit } from './scope.js';
import { addBinding, addComparison, addInteger, addStatement, blockOf, observe } from './statements.js';

/** The capsules that a program may have. */
const LAYOUTS = [['Main'], ['Main'], ['Base', 'Main'], ['Base', 'Extra', 'Main']];
/** Where the links are grouped, the capsules other than `Main` have this prefix. */
const GROUP = 'Lib';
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
function linksOf({ capsules }: Unit, isSplit: boolean, isGrouped: boolean): Code[] {
  const item = (name: string): string => (name === 'Base' ? 'Base { * }' : name);
  const grouped = isGrouped ? capsules.slice(0, -1) : [];
  const single = capsules.filter((name) => !grouped.includes(name) && (isSplit || name === 'Base'));
  const group = code`link ${GROUP}.{ ${joined(grouped.map((name) => optional(word(item(name)))))} }\n`;
  return [...(isGrouped ? [group] : []), ...single.map((name) => word(`link ${item(name)}\n`))]
    .map((link) => optional(link));
}

export function generateProgram(dice: Dice): Code {
  const unit = new Unit(dice, dice.pick(LAYOUTS), dice.percent(20));
  const others = unit.capsules.slice(0, -1);
  const [isSplit, isGrouped] = [60, 30].map((chance) => others.length > 0 && dice.percent(chance));
  const isRenamed = dice.percent(50);
  unit.inherits = others.length > 0 && dice.percent(40);
  declareTypes(unit);
  const body = marked(
    mainBody(unit), isSplit && 'several files', isGrouped && 'grouped links', isRenamed && "the compiler's words",
    unit.inherits && 'extends',
  );
  const basesOf = (name: string): Code => {
    const bases = unit.inherits ? unit.capsules.slice(0, unit.capsules.indexOf(name)) : [];
    return optional(word(bases.length > 0 ? ` extends ${bases.join(', ')}` : ''));
  };
  const capsules = [...unit.declarations].map(([name, members]) => (name === 'Main'
    ? code`capsule Main${basesOf(name)} {${lines([...members, code`main = () -> ${body}`])}}\n`
    : optional(code`capsule ${isGrouped ? `${GROUP}.` : ''}${name}${basesOf(name)} {${lines(members)}}\n\n`, name)));
  const heading = [...(isSplit ? [optional(word(SEVERAL_FILES))] : []), ...linksOf(unit, isSplit, isGrouped)];
  const renamings = isRenamed ? someRenamings([...(isGrouped ? [GROUP] : []), ...others, ...unit.names], dice) : [];
  return { parts: [...heading, ...capsules], renamings };
}

export function textOf(program: Code, probe?: Probe): string {
  return withRenamings(withoutSpareBraces(render(program, probe)), program.renamings ?? []);
}
